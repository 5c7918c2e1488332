import { dot } from '../fem/analysis.ts';

type Vector = Float32Array;

/** The first guess of the inverse Hessian, up to a factor. */
interface Metric {
  smooth(gradient: Vector): Vector;
}

const MEMORY = 8;
/** Of the scale in one step. A short step sees mostly the gradient's noise, and would make the next one shorter still. */
const STEEPEST_FALL = 0.3;

export function addScaled(target: Vector, scale: number, source: Vector): Vector {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
  return target;
}

/** An inverse Hessian by limited-memory BFGS, built on a metric. */
export class InverseHessian {
  private pairs: { s: Vector; y: Vector; curvature: number }[] = [];
  /** Of the metric. Until there is a pair, the radius alone sizes the step. */
  private scale = 1;

  get isEmpty(): boolean {
    return this.pairs.length === 0;
  }

  /** Learns from a step s, over which the gradient changed by y. The first is `length` times the smoothed gradient. */
  add(s: Vector, y: Vector, metric: Metric, length: number): void {
    const last = this.isEmpty ? length : this.scale;
    const curvature = dot(s, y);
    if (!(curvature > 0)) return;
    this.pairs = [...this.pairs, { s, y, curvature }].slice(-MEMORY);
    const found = curvature / dot(y, metric.smooth(y));
    this.scale = Math.max(found, last * STEEPEST_FALL);
  }

  /** `held` sets to zero, in place, the entries that may not change. */
  apply(gradient: Vector, metric: Metric, held: (vector: Vector) => Vector): Vector {
    const rest = gradient.slice();
    const pairs = this.pairs
      .map(({ s, y }) => {
        const [a, b] = [held(s.slice()), held(y.slice())];
        return { s: a, y: b, curvature: dot(a, b) };
      })
      .filter(({ curvature }) => curvature > 0);
    const alphas = pairs.toReversed().map(({ s, y, curvature }) => {
      const alpha = dot(s, rest) / curvature;
      addScaled(rest, -alpha, y);
      return alpha;
    });
    const step = held(metric.smooth(rest));
    if (this.isEmpty) return step;
    for (let i = 0; i < step.length; i++) step[i] *= this.scale;
    for (const { s, y, curvature } of pairs)
      addScaled(step, (alphas.pop() ?? 0) - dot(y, step) / curvature, s);
    return step;
  }
}
