import type { Physics } from '../physics/physics.ts';
import { attempt, isBroken, isStopped, stoppedAt, type Attempt, type Job } from './attempt.ts';
import { polishOf, stouter } from './plan.ts';

/** An attempt, and the share of its weight under which it was shaped if that is not all of it. */
export type Shaped = Attempt & { readonly weightShare?: number };

/** Each try divides the burden by this, and brings it within these. */
const RELIEF = 2.5;
const MOST_BURDEN = 10;
const LEAST_BURDEN = 0.6;
/** In the value, which is a logarithm. A sound design mostly ends below all grey ones. */
const SHORTFALL = 0.1;
/** The factors by which a start's filter is widened. */
const STOUTNESS = [2, 3, 4];

export const percentOf = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** The shares of its own weight to try a part under, largest first. Without other loads there are none. */
function sharesOf({ weight }: Physics): number[] {
  const whole = weight?.burden ?? 0;
  const shares: number[] = [];
  if (whole === Infinity) return shares;
  for (let each = Math.min(whole / RELIEF, MOST_BURDEN); each >= LEAST_BURDEN; each /= RELIEF) {
    shares.push(each / whole);
  }
  return shares;
}

/** Analyses and certifies a finished design. It takes no step. */
function appraise(job: Job, design: Uint8Array): Promise<Attempt> {
  const polish = polishOf(job.plan);
  const plan = { ...job.plan, relaxedStarts: [[polish]] };
  return attempt({ ...job, plan }, (course) => course.descendFrom(polish, design, 0));
}

/** Shapes a design, and again in other ways if its members come out too thin to hold. The best wins. */
export async function shapeWithRetries(
  job: Job,
  shape: (job: Job) => Promise<Attempt>,
): Promise<Shaped> {
  const { brief, plan } = job;
  const { physics } = brief;
  let last = await shape(job);
  let best: Shaped = last;
  const { promised } = last;
  const enter = (rival: Shaped): void => {
    if (isStopped(rival)) best = stoppedAt(best);
    else if (rival.evaluated.cost < best.evaluated.cost) best = { ...rival, promised };
  };

  // Far from its supports a heavy part fades into grey. Less weight gives it members there.
  for (const weightShare of sharesOf(physics)) {
    if (!physics.weight || isStopped(best) || last.shortfall < SHORTFALL) break;
    const lighter = physics.weight.lightened(weightShare);
    const remark = `at ${percentOf(weightShare)} weight`;
    last = await shape({ ...job, brief: { ...brief, physics: lighter, remark } });
    enter(isStopped(last) ? last : { ...(await appraise(job, last.design)), weightShare });
  }

  // The volume may not pay for a line of cells in each member. A wider filter gives fewer members.
  for (const factor of STOUTNESS) {
    if (!plan.race || physics.flexes || isStopped(best) || !isBroken(best)) break;
    const remark = `from a ${factor}× filter`;
    enter(await shape({ ...job, brief: { ...brief, remark }, plan: stouter(plan, factor) }));
  }
  return best;
}
