import * as z from 'zod';
import { formatNumber, refuse } from '../problem/messages.ts';
import { explainIssue, fields, refuseFirstIssue } from '../problem/schema-errors.ts';

/** The parameters of the trust-region loop. Radii are in the units of the measure. */
export interface MinimizeSettings {
  /** Δ₀, in (0, Δmax). By default Δmax / 2. */
  readonly initialRadius?: number;
  /** Δmax, in (0, μ(Ω)). By default halfway from Δ₀, or from 0, to μ(Ω). */
  readonly maxRadius?: number;
  /** σ₁, in (0, σ₂): the least ratio of actual to predicted change at which a step is accepted. */
  readonly sigma1?: number;
  /** σ₂, in (σ₁, 1]: the least at which the radius doubles. */
  readonly sigma2?: number;
  /** ε > 0: the instationarity to reach. By default 10⁻⁴ of ∫ |g| dμ at the start. */
  readonly epsilon?: number;
  /** ω, in (0, (3 − 3σ₁)/(3 − 2σ₁)): the share of ε that inexact gradients and steps may use. */
  readonly omega?: number;
  /** The most trial steps, rejected ones included. */
  readonly maxSteps?: number;
  /** No cell is split if that would make more cells than this. */
  readonly maxCells?: number;
}

export type Settings = Required<Omit<MinimizeSettings, 'epsilon'>> &
  Pick<MinimizeSettings, 'epsilon'>;

const positive = z.number().positive();

export const settingsSchema = fields({
  initialRadius: positive.optional(),
  maxRadius: positive.optional(),
  sigma1: positive.lt(1).optional(),
  sigma2: positive.max(1).optional(),
  epsilon: positive.optional(),
  omega: positive.optional(),
  maxSteps: z.int().min(0).optional(),
  maxCells: z.int().positive().optional(),
});

export function parseWith<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value, { error: explainIssue, reportInput: true });
  return result.success ? result.data : refuseFirstIssue(result.error.issues);
}

function requireBelow(name: string, value: number, boundName: string, bound: number): void {
  if (value < bound) return;
  refuse(name, `must be below ${boundName} (${formatNumber(bound)}), not ${formatNumber(value)}`);
}

/** Checks what is given, and picks the rest so as to suit it. `measure` is μ(Ω). */
export function settle(settings: MinimizeSettings, measure: number): Settings {
  const given = parseWith(settingsSchema, settings);
  const { epsilon, maxSteps = 10_000, maxCells = 1_000_000 } = given;

  const { maxRadius = ((given.initialRadius ?? 0) + measure) / 2 } = given;
  const { initialRadius = maxRadius / 2 } = given;
  const culprit = given.maxRadius ? 'maxRadius' : 'initialRadius';
  requireBelow(culprit, given[culprit] ?? 0, 'the measure of the domain', measure);
  requireBelow('initialRadius', initialRadius, 'maxRadius', maxRadius);

  const { sigma1 = Math.min(0.05, (given.sigma2 ?? 1) / 2) } = given;
  const { sigma2 = Math.max(0.6, (sigma1 + 1) / 2) } = given;
  requireBelow('sigma1', sigma1, 'sigma2', sigma2);

  const omegaBound = (3 - 3 * sigma1) / (3 - 2 * sigma1);
  const { omega = omegaBound / 2 } = given;
  requireBelow('omega', omega, '(3 − 3·sigma1)/(3 − 2·sigma1)', omegaBound);
  return { initialRadius, maxRadius, sigma1, sigma2, epsilon, omega, maxSteps, maxCells };
}
