import { stridesOf, type Triple } from '../../grid/grid.ts';
import type { Direction } from '../../grid/model.ts';

/** `s` and `t` are the node's place within its layer. */
type Visit = (node: number, below: number, s: number, t: number) => void;

/** The layers of nodes along a direction. Of a parted mould they are one half, from its parting on. */
export class NodeLayers {
  /** Within a layer: the steps along its two axes, and the last places. */
  readonly strides: readonly number[];
  readonly ends: readonly number[];
  readonly up: number;
  /** The first node of each layer but the lowest, upward. */
  private readonly firsts: number[] = [];

  constructor(shape: Triple, { axis, sign }: Direction, parting?: number) {
    const [strides, count] = [stridesOf(shape), shape[axis]];
    this.strides = strides.toSpliced(axis, 1);
    this.ends = shape.toSpliced(axis, 1).map((extent) => extent - 1);
    this.up = sign * strides[axis];
    const foot = parting === undefined ? 0 : sign > 0 ? parting : count - 1 - parting;
    for (let height = Math.ceil(foot - 1e-3) + 1; height < count; height++)
      this.firsts.push(strides[axis] * (sign > 0 ? height : count - 1 - height));
  }

  upward(visit: Visit): void {
    for (const first of this.firsts) this.visitLayer(first, visit);
  }

  downward(visit: Visit): void {
    for (const first of this.firsts.toReversed()) this.visitLayer(first, visit);
  }

  /** The node `i` and `j` steps from one in its layer, or the nearest to that. */
  beside(node: number, s: number, t: number, i: number, j: number): number {
    const { strides, ends } = this;
    const across = Math.min(Math.max(i, -s), ends[0] - s);
    return node + across * strides[0] + Math.min(Math.max(j, -t), ends[1] - t) * strides[1];
  }

  private visitLayer(first: number, visit: Visit): void {
    const { strides, ends, up } = this;
    for (let t = 0; t <= ends[1]; t++) {
      for (let s = 0, node = first + t * strides[1]; s <= ends[0]; s++, node += strides[0])
        visit(node, node - up, s, t);
    }
  }
}
