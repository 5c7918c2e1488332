import type { Search, Step } from './search.ts';

export interface Parameters {
  /** σ₁: the least ratio of actual to predicted change at which a step is accepted. */
  readonly sigma1: number;
  /** σ₂: the least at which the radius doubles. */
  readonly sigma2: number;
  /** ε: the instationarity to reach. */
  readonly epsilon: number;
  /** ω: the share of ε that inexact gradients and steps may use up. */
  readonly omega: number;
  readonly mostSteps: number;
}

export type Status = 'stationary' | 'resolution-limit' | 'iteration-limit';

export interface Trial extends Step {
  readonly radius: number;
  readonly actual: number;
  readonly ratio: number;
  readonly accepted: boolean;
}

export interface Outcome {
  readonly status: Status;
  readonly instationarity: number;
}

/** Trust-region steepest descent over sets (Hahn, Leyffer and Sager), through nested meshes. */
export async function descend(
  search: Search,
  { sigma1, sigma2, epsilon, omega, mostSteps }: Parameters,
  report: (trial: Trial) => void,
): Promise<Outcome> {
  const delta = (omega * epsilon) / (3 * search.measure);
  let radius = search.radii.initial;
  for (let steps = 0; ;) {
    const { smallest, largest } = search.radii;
    const step = await search.propose(Math.max(radius, smallest), delta);
    const { instationarity, feasible, predicted } = step;
    const stationary = feasible && instationarity < (1 - omega / 3) * epsilon;
    if (stationary || step.measure === 0 || (feasible && radius < smallest)) {
      if (!(await search.refine())) {
        return { status: stationary ? 'stationary' : 'resolution-limit', instationarity };
      }
      radius = search.radii.initial;
      continue;
    }
    if (steps++ === mostSteps) return { status: 'iteration-limit', instationarity };

    const actual = await search.attempt();
    const ratio = actual / predicted;
    // The way back to a constraint must be taken even if no step of it pays.
    const accepted = (predicted < 0 && ratio >= sigma1) || radius < smallest;
    if (accepted) search.accept();
    report({ ...step, radius: Math.max(radius, smallest), actual, ratio, accepted });
    if (!accepted) radius = Math.min(radius, step.measure) / 2;
    else if (ratio >= sigma2) radius = Math.min(2 * radius, largest);
  }
}
