import { TAKES_LESS } from '../design/run.ts';
import type { Conditions } from '../grid/conditions.ts';
import type { Verdict } from '../responses/response.ts';
import { shareUsed } from '../verdict.ts';

/** A lightest part that uses less than this of its limits was held back by its thinnest members. */
const SLACK = 0.7;

/** What a finished descent should say of its shape, beside what verification does. */
export function descentWarnings(
  { cases, volumeFraction }: Conditions,
  { shape, limits = [] }: Verdict,
): string[] {
  const weighs = cases.some(({ bodyForce }) => bodyForce);
  const used = Math.max(...limits.map(shareUsed), 0);
  return [
    weighs && shape.volumeFraction < 0.95 * (volumeFraction ?? 0) && TAKES_LESS,
    volumeFraction === undefined &&
      used < SLACK &&
      `limits: the design reaches only ${Math.round(100 * used)}% of them. A finer resolution, with thinner members, may give a lighter one.`,
    shape.pieces > 1 &&
      `shape: is in ${shape.pieces} pieces, since the loads need no material between them. Join them with keepSolid if they are to be one part.`,
  ].filter((warning) => typeof warning === 'string');
}
