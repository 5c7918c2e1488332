import type { Backend } from '../backend/backend.ts';
import type { Field } from '../grid/grid.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Outcome } from '../trust-region/descend.ts';
import type { Brief } from './brief.ts';
import { BREAKAGE, Course } from './course.ts';
import { draftOf } from './draft.ts';
import type { Evaluated } from './filtered-design.ts';
import { finishDesign, isScant } from './finish.ts';
import type { Ending } from './ledger.ts';
import { sharp } from './passes.ts';
import { polishOf, type Plan } from './plan.ts';

/** A finished design, and its sharp analysis. */
export interface Attempt {
  readonly ending: Ending;
  readonly design: Uint8Array;
  readonly fields: Field[];
  readonly evaluated: Evaluated;
  /** The solid cells that it has, and those that the search asked for. */
  readonly volume: number;
  readonly wanted: number;
  /** The value that its search gave reason to expect, at worst. */
  readonly promised: number;
}

export interface Job {
  readonly backend: Backend;
  readonly space: DesignSpace;
  readonly brief: Brief;
  readonly plan: Plan;
}

const FINAL_TOLERANCE = 1e-4;

/** Whether it has lost a member on the way. */
export const isBroken = ({ evaluated, promised }: Attempt): boolean =>
  evaluated.value > promised + BREAKAGE;

/** Finishes and analyses the design that a search has arrived at. */
async function conclude(
  { space, brief, plan }: Job,
  course: Course,
  ending: Ending,
): Promise<Attempt> {
  const { physics, keptCells } = brief;
  const polish = polishOf(plan);
  const stopped = ending.status === 'interrupted';
  const draft = await (stopped ? course.draftSoFar(polish) : draftOf(course.stage));
  const { stage } = course;
  // What a mechanism has left void lets it move, so that is not filled up to the bound.
  const unfilled = physics.flexes && !stopped ? stage.volume : Infinity;
  const wanted = keptCells + Math.ceil(Math.min(course.wanted, unfilled));
  const design = draft.design.slice();
  finishDesign(polish.level, space, physics, design, draft.slope, wanted);

  // Twigs gain from the filter, and a stopped run has solved for no set, so neither promises anything.
  const searched = stopped || physics.branches ? Infinity : stage.current.value;
  // The compliance under a point load at most doubles with each level.
  const refined = course.lowest + Math.LN2 * (plan.levels.length - 1);
  const isTruss = searched < Infinity && !physics.flexes;
  const analyse = (cutoff: number): Promise<void> => {
    stage.field.regularize({ ...sharp(physics), cutoff });
    return stage.restart(design, FINAL_TOLERANCE);
  };
  // Void has a millionth of the stiffness, which only the flimsiest designs feel.
  const cutoff = isScant(polish.level, space) ? 0 : sharp(physics).cutoff;
  await analyse(cutoff);
  if (cutoff > 0 && course.isBrokenSince(Math.min(searched, refined))) await analyse(0);
  return {
    ending,
    design,
    fields: await stage.field.analysis.fields(design),
    evaluated: stage.current,
    volume: stage.volume + keptCells,
    wanted,
    promised: isTruss ? Math.min(searched, refined) : searched,
  };
}

/** Runs a search to a finished design, even if it is interrupted. */
export async function attempt(
  job: Job,
  search: (course: Course) => Promise<Outcome>,
): Promise<Attempt> {
  const course = new Course(job.backend, job.brief, job.plan);
  try {
    return await conclude(
      job,
      course,
      await job.brief.ledger.unlessInterrupted(() => search(course)),
    );
  } finally {
    course.stage.arena.release();
  }
}
