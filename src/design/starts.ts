import type { Physics } from '../physics/physics.ts';
import type { Course } from './course.ts';
import { makeOnePiece } from './pieces.ts';
import { sharp, type Plan } from './plan.ts';

const MOVE_LIMIT = 0.2;
/** A value is a logarithm: a start may be this far behind while it sheds, and still recover. */
const RIVAL_MARGIN = 0.2;

async function startRelaxed(
  course: Course,
  { relaxed, fromRelaxed, startDensity }: Plan,
): Promise<void> {
  for (const pass of relaxed) {
    course.enter(pass);
    await (pass === relaxed[0] ? course.stage.fill(startDensity) : course.stage.reevaluate());
    for (let step = 0; step < pass.mostSteps; step++) {
      await course.stage.relax(MOVE_LIMIT);
      course.note();
    }
  }
  await course.begin(fromRelaxed);
}

/** The design as one piece, and its value without a filter, which would favour thick members. */
async function appraise({ stage }: Course, physics: Physics): Promise<[Uint8Array, number]> {
  const solid = await stage.download('design');
  makeOnePiece(stage.field.level, solid);
  stage.field.regularize(sharp(physics));
  await stage.restart(solid);
  return [solid, stage.current.value];
}

/**
 * The start decides the topology, and neither wins everywhere: rounded grey densities tend to a
 * truss, and shedding from the solid to a few webs. Leaves the better one as the design.
 */
export async function raceStarts(course: Course, plan: Plan, physics: Physics): Promise<void> {
  await startRelaxed(course, plan);
  await course.descend();
  const { stage } = course;
  course.rival = stage.current.value + RIVAL_MARGIN;
  const [first, firstValue] = await appraise(course, physics);

  course.enter(plan.fromSolid);
  await stage.fill(1);
  await course.descend();
  course.rival = Infinity;
  if (stage.feasible && (await appraise(course, physics))[1] < firstValue) return;
  stage.field.regularize(plan.fromRelaxed.regularization);
  await stage.restart(first);
}
