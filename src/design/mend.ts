import type { DesignSpace } from '../grid/model.ts';
import type { Outcome } from '../trust-region/descend.ts';
import type { Course } from './course.ts';
import { draftOf } from './draft.ts';
import { finishDesign } from './finish.ts';
import type { Pass } from './passes.ts';
import { bridge, countSolid } from './volume.ts';

/** Shares of the material: what a round sheds at most, and what it moves to where it does more good. */
const SHED = 0.03;
const SWAP = 0.02;
/** Rounds at the final volume. */
const SETTLING = 4;

/**
 * The filter carries load across a gap of a cell or two, so a descent can wear a thin member down to
 * dashes, and stall there above its bound. This joins them again, and then sheds in rounds that part
 * nothing. It leaves the result as the design.
 */
export async function mend(
  course: Course,
  space: DesignSpace,
  polish: Pass,
  torn: Uint8Array,
  wanted: number,
): Promise<Outcome> {
  const { stage, brief } = course;
  const { level, regularization } = polish;
  stage.field.regularize(regularization);
  stage.assume(torn);
  stage.field.smooth(stage.field.design);
  let design = bridge(level, torn, await stage.read('density'), regularization.cutoff);
  const rounds = Math.ceil(Math.max(Math.log(countSolid(design) / wanted), 0) / SHED) + SETTLING;
  course.enter({ ...polish, phase: 'mending', mostSteps: rounds });
  await stage.restart(design);
  let best = { design, value: Infinity };
  for (let round = 0; round < rounds; round++) {
    const draft = await draftOf(stage);
    const volume = countSolid(draft.design);
    const target = Math.max(Math.floor(volume * Math.exp(-SHED)), wanted);
    design = draft.design;
    for (const cells of [Math.ceil((1 + SWAP) * volume), target]) {
      const roomy = { ...space, solidLimit: Math.max(cells, space.solidLimit), volumePrice: 0 };
      finishDesign(level, roomy, brief.physics, design, draft.slope, cells);
    }
    await stage.restart(design);
    const { value } = stage.current;
    if (target === wanted && value < best.value) best = { design, value };
    await course.note();
  }
  return course.descendFrom(polish, best.design, 0);
}
