import type { Outcome } from '../trust-region/descend.ts';
import type { Course } from './course.ts';
import { sharp, type Pass } from './passes.ts';
import { passesOf, type Plan, type Start } from './plan.ts';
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
  { densitiesOn }: Start,
): Promise<void> {
  for (const pass of passes) {
    course.enter(pass);
    await (pass === passes[0]
      ? course.stage.reset(densitiesOn(pass.level))
      : course.stage.reevaluate());
    for (let step = 0; step < pass.mostSteps; step++) {
      await course.stage.relax(course.brief.physics.flexes ? FLEXING_MOVE_LIMIT : MOVE_LIMIT);
      course.brief.ledger.countRelaxedStep(pass.phase);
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

/** Takes a start through its passes. Its descent gives up above the value `rival`. */
async function run(course: Course, start: Start, rival: number): Promise<void> {
  const { relaxed, descent, densitiesOn } = start;
  const rounded: Entrant[] = [];
  for (const passes of relaxed) {
    await relax(course, passes, start);
    if (descent) rounded.push(await round(course));
  }
  if (!descent) return;
  course.enter(descent);
  await (rounded.length > 0
    ? course.stage.restart(rounded.reduce(better).solid)
    : course.stage.reset(densitiesOn(descent.level)));
  await course.descend([], relaxed.length > 0 ? Infinity : rival);
}

/**
 * The start decides the topology, and none wins everywhere: rounded grey densities tend to a truss,
 * shedding from the solid to a few webs, and a warm start to the members that it had. Leaves the best
 * one as the design.
 */
async function raceStarts(course: Course, { starts }: Plan): Promise<void> {
  if (starts.length === 1) return run(course, starts[0], Infinity);
  let best: (Entrant & { pass: Pass; densities?: Float32Array }) | undefined;
  let [rival, isInPlace] = [Infinity, false];
  for (const start of starts) {
    await run(course, start, rival);
    const { stage, brief } = course;
    isInPlace = false;
    // The solid may have given up before it had shed enough.
    if (start.relaxed.length === 0 && !stage.feasible) continue;
    rival = stage.current.value + RIVAL_MARGIN;
    const densities = start.descent ? undefined : await stage.read('design');
    const entrant = await appraise(course, await (densities ? course.outline() : stage.download()));
    if (start.isWarm) course.extraWork = brief.ledger.totals.work;
    if (best && better(best, entrant) === best) continue;
    best = { ...entrant, pass: passesOf(start).slice(-1)[0], densities };
    course.fallback = best;
    isInPlace = !densities;
  }
  if (best && !isInPlace) {
    course.enter(best.pass);
    await course.stage.restart(best.densities ?? best.solid);
  }
  course.fallback = undefined;
}

/** The whole search: the race, and then the winner's way up the levels. */
export async function searchOnCells(course: Course, plan: Plan): Promise<Outcome> {
  await raceStarts(course, plan);
  const [next, ...later] = plan.finish;
  await course.begin(next);
  return course.descend(later);
}
