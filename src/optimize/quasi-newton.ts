import { dot } from '../fem/analysis.ts';

type Vector = Float32Array;

/** The first guess of the inverse Hessian, up to a factor. */
interface Metric {
  smooth(gradient: Vector): Vector;
}

const MEMORY = 8;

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

  /** Learns from a step s, over which the gradient changed by y. */
  add(s: Vector, y: Vector, metric: Metric): void {
    const curvature = dot(s, y);
    if (!(curvature > 0)) return;
    this.pairs = [...this.pairs, { s, y, curvature }].slice(-MEMORY);
    this.scale = curvature / dot(y, metric.smooth(y));
  }

  apply(gradient: Vector, metric: Metric): Vector {
    const rest = gradient.slice();
    const alphas = this.pairs.toReversed().map(({ s, y, curvature }) => {
      const alpha = dot(s, rest) / curvature;
      addScaled(rest, -alpha, y);
      return alpha;
    });
    const step = metric.smooth(rest);
    if (this.isEmpty) return step;
    for (let i = 0; i < step.length; i++) step[i] *= this.scale;
    for (const { s, y, curvature } of this.pairs)
      addScaled(step, (alphas.pop() ?? 0) - dot(y, step) / curvature, s);
    return step;
  }
}
