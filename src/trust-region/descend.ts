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
  { sigma1, sigma2, epsilon, omega }: Parameters,
  report: (trial: Trial) => void | Promise<void>,
): Promise<Outcome> {
  const delta = (omega * epsilon) / (3 * search.measure);
  let [radius, steps] = [search.limits.initialRadius, 0];
  for (;;) {
    const { smallestRadius, largestRadius, mostSteps } = search.limits;
    const step = await search.propose(Math.max(radius, smallestRadius), delta);
    const { instationarity, predicted } = step;
    let status: Status | undefined;
    if (step.feasible && instationarity < (1 - omega / 3) * epsilon) status = 'stationary';
    else if (step.exhausted || predicted >= 0 || radius < smallestRadius)
      status = 'resolution-limit';
    else if (steps >= mostSteps) status = 'iteration-limit';
    if (status) {
      if (!(await search.refine())) return { status, instationarity };
      [radius, steps] = [search.limits.initialRadius, 0];
      continue;
    }

    const actual = await search.attempt();
    const ratio = actual / predicted;
    const accepted = ratio >= sigma1;
    if (accepted) await search.accept();
    await report({ ...step, radius, actual, ratio, accepted });
    steps++;
    if (!accepted) radius = Math.min(radius, step.measure) / 2;
    else radius = Math.min(ratio >= sigma2 ? 2 * radius : radius, largestRadius);
  }
}
