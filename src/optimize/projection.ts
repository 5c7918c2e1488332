import type { Part } from '../geometry/part.ts';
import { hasProcess, RuleClosure } from '../geometry/rules/closure.ts';
import { NEAR } from '../geometry/rules/setting.ts';
import { nodeShape, stridesOf, type Grid } from '../grid/grid.ts';
import type { Draw, Rules } from '../grid/model.ts';
import type { Bounds } from './bounds.ts';

/** The manufacturing rules, as they act on a nodal field. */
export class RuleProjection {
  private readonly grid: Grid;
  private readonly rules?: Rules;
  private readonly isOutside: Uint8Array;
  private readonly closure?: RuleClosure;

  /** It gives the bounds the rules' symmetries, in place. */
  constructor(part: Part, grid: Grid, { wall, least, most }: Bounds) {
    const { rules } = part;
    if (hasProcess(rules)) this.closure = new RuleClosure(part, rules, grid);
    this.grid = grid;
    this.rules = rules;
    this.isOutside = Uint8Array.from(wall, (depth) => +(depth <= 0));
    for (const bound of [least, most]) this.equalize(bound, true);
  }

  /** Whether some nodes share one value. */
  get ties(): boolean {
    return (
      this.rules !== undefined &&
      (this.rules.symmetry.length > 0 || this.rules.extrude !== undefined)
    );
  }

  /** Gives nodes that must be equal their mean, or their greatest value. */
  equalize(field: Float32Array, greatest = false): void {
    const { symmetry = [], extrude } = this.rules ?? {};
    for (const axis of symmetry) {
      this.forEachLine(axis, (first, stride, count) => {
        for (let a = first, b = first + stride * (count - 1); a < b; a += stride, b -= stride) {
          field[a] = field[b] = greatest ? Math.max(field[a], field[b]) : (field[a] + field[b]) / 2;
        }
      });
    }
    if (extrude === undefined) return;
    this.forEachLine(extrude, (first, stride, count) => {
      let [most, sum, weights] = [-Infinity, 0, 0];
      for (let node = first; node < first + stride * count; node += stride) {
        // Beyond the end faces φ is no distance to the profile, and would ripple it.
        const weight = this.isOutside[node] ? 1e-6 : 1;
        most = Math.max(most, field[node]);
        sum += weight * field[node];
        weights += weight;
      }
      for (let i = 0; i < count; i++) field[first + stride * i] = greatest ? most : sum / weights;
    });
  }

  /** Changes φ, in place, so that it obeys them all. The closure alone would only add material. */
  impose(phi: Float32Array): void {
    const { rules } = this;
    if (rules?.draw) this.levelAlong(phi, rules.draw);
    if (rules?.draw?.inHalves) this.levelAlong(phi, { ...rules.draw, sign: -1 });
    this.equalize(phi);
    if (!this.closure) return;
    this.closure.apply(phi);
    this.equalize(phi);
  }

  /** The nearest φ that falls along the draw, near the surface by the draft, by pooling adjacent violators. */
  private levelAlong(phi: Float32Array, { axis, sign, inHalves }: Draw): void {
    const slope = this.closure?.slope ?? 0;
    const [means, sizes, drops] = [0, 1, 2].map(() => new Float64Array(this.grid.cells[axis] + 1));
    this.forEachLine(axis, (first, stride, count) => {
      const nodeAt = (i: number): number => first + stride * (sign > 0 ? i : count - 1 - i);
      for (let i = inHalves ? count >> 1 : 0, pools = 0; i <= count; i++) {
        if (i < count && !this.isOutside[nodeAt(i)]) {
          drops[i] = pools > 0 ? drops[i - 1] + slope * Number(Math.abs(phi[nodeAt(i)]) < NEAR) : 0;
          [means[pools], sizes[pools++]] = [phi[nodeAt(i)] + drops[i], 1];
          for (; pools > 1 && means[pools - 1] > means[pools - 2]; pools--) {
            sizes[pools - 2] += sizes[pools - 1];
            means[pools - 2] +=
              ((means[pools - 1] - means[pools - 2]) * sizes[pools - 1]) / sizes[pools - 2];
          }
          continue;
        }
        for (let at = i; pools > 0;)
          for (let left = sizes[--pools]; left > 0; left--)
            phi[nodeAt(--at)] = means[pools] - drops[at];
      }
    });
  }

  private forEachLine(
    axis: number,
    visit: (first: number, stride: number, count: number) => void,
  ): void {
    const shape = nodeShape(this.grid);
    const [stride, count] = [stridesOf(shape)[axis], shape[axis]];
    for (let block = 0; block < this.isOutside.length; block += stride * count) {
      for (let first = block; first < block + stride; first++) visit(first, stride, count);
    }
  }
}
