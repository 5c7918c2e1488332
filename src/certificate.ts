import type { RunRecord } from './record.ts';

export type Certificate = Pick<RunRecord, 'status' | 'instationarity' | 'epsilon' | 'relaxedSteps'>;

/**
 * Why a run is not `stationary` though its instationarity is below ε, as a clause. Nothing, if the
 * status and the figure agree.
 */
export function belowEpsilon({ status, instationarity, epsilon }: Certificate): string | undefined {
  // A figure that is not known has come back from JSON as null.
  const isBelow = Number.isFinite(instationarity) && instationarity < epsilon;
  if (status === 'stationary' || !isBelow) return undefined;
  return status === 'interrupted'
    ? 'the instationarity was below ε when the run was stopped on request'
    : "the instationarity is below ε, but within the margin for the gradient's error, or at a design that was still over its volume";
}

/** The phases that worked on densities between void and solid, with their steps. Empty if none did. */
export function relaxedPhases({ relaxedSteps = {} }: Certificate): string {
  return Object.entries(relaxedSteps)
    .map(([phase, steps]) => `${steps} in the ${phase}`)
    .join(' and ');
}

/** Whether a run's last descent moved the shape's boundary, and did not flip cells. */
export function endsOnShape({ history }: Pick<RunRecord, 'history'>): boolean {
  return history.at(-1)?.phase.includes('shape') ?? false;
}
