import type { Course } from './course.ts';
import { sharp, type Pass } from './passes.ts';
import type { Plan } from './plan.ts';
import { makeSound } from './repair.ts';

/** A design in one piece, and its value without a filter, which would favour thick members. */
interface Entrant {
  readonly solid: Uint8Array;
  readonly value: number;
}

const MOVE_LIMIT = 0.2;
/** In larger moves a mechanism cuts its output loose before that has turned the right way. */
const FLEXING_MOVE_LIMIT = 0.1;
/** A value is a logarithm: a start may be this far behind while it sheds, and still recover. */
const RIVAL_MARGIN = 0.4;

const GENEROUS_SHARES = [1.15, 1.35, 1.7];

export async function relax(
  course: Course,
  passes: readonly Pass[],
  { startOn }: Plan,
): Promise<void> {
  for (const pass of passes) {
    course.enter(pass);
    await (pass === passes[0]
      ? course.stage.reset(startOn(pass.level))
      : course.stage.reevaluate());
    for (let step = 0; step < pass.mostSteps; step++) {
      await course.stage.relax(course.brief.physics.flexes ? FLEXING_MOVE_LIMIT : MOVE_LIMIT);
      await course.note();
    }
  }
}

async function appraise({ stage, brief }: Course, solid: Uint8Array): Promise<Entrant> {
  makeSound(stage.field.level, brief.physics, solid);
  stage.field.regularize(sharp(brief.physics));
  await stage.restart(solid);
  // Bridges and coarse cells leave the volumes unequal, and value falls about as their logarithm.
  const excess = brief.cellPrice ? 0 : Math.log((stage.volume + 1) / (brief.limit + 1));
  return { solid, value: stage.current.value + excess };
}

const better = (a: Entrant, b: Entrant): Entrant => (b.value < a.value ? b : a);

/**
 * Rounds the grey design. A lightly loaded member stays too faint for that, so if the design breaks
 * it is rounded more generously, and the descent sheds the excess.
 */
async function round(course: Course): Promise<Entrant> {
  const { stage, wanted } = course;
  const [densities, { value }, { settings }] = [
    await stage.read('design'),
    stage.current,
    stage.field,
  ];
  let best = await appraise(course, await course.outline());
  for (const share of GENEROUS_SHARES) {
    if (!course.isBrokenSince(value)) break;
    stage.field.regularize(settings);
    stage.assume(densities);
    best = better(best, await appraise(course, await course.outline(share * wanted)));
  }
  return best;
}

/**
 * The start decides the topology, and none wins everywhere: rounded grey densities tend to a truss,
 * and shedding from the solid to a few webs. Leaves the best one as the design.
 */
export async function raceStarts(course: Course, plan: Plan): Promise<void> {
  const { relaxedStarts, race } = plan;
  const rounded: Entrant[] = [];
  for (const passes of relaxedStarts) {
    await relax(course, passes, plan);
    if (!race) return;
    rounded.push(await round(course));
  }
  if (!race) return;
  const { stage } = course;
  course.enter(race.relaxed);
  await stage.restart(rounded.reduce(better).solid);
  await course.descend();
  if (!race.solid) return;

  const rival = stage.current.value + RIVAL_MARGIN;
  const first = await appraise(course, await stage.download());
  course.fallback = first.solid;
  course.enter(race.solid);
  await stage.reset(new Float32Array(stage.field.count).fill(1));
  await course.descend([], rival);
  const second = stage.feasible ? await appraise(course, await stage.download()) : first;
  if (better(first, second) === first) {
    course.enter(race.relaxed);
    await stage.restart(first.solid);
  }
  course.fallback = undefined;
}
