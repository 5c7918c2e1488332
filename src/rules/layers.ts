import { stridesOf, type Triple } from '../grid/grid.ts';
import type { Rules } from '../grid/model.ts';
import { forEachLine, isPresent } from './sites.ts';

/** The layers of a print, and how far each may reach out beyond the one below. */
export class Layers {
  /** The step to the cell above. */
  readonly up: number;
  /** The cells that may be solid, from the plate upward. */
  readonly order: Int32Array;
  /** Of each cell, in layers above the one that lies on the plate. */
  readonly heights: Int32Array;
  private readonly sideways: readonly { stride: number; extent: number }[];
  private readonly reaches: Int32Array;

  constructor(shape: Triple, sites: Uint8Array, overhang: NonNullable<Rules['overhang']>) {
    const { axis, sign, angle } = overhang;
    const strides = stridesOf(shape);
    this.up = sign * strides[axis];
    this.sideways = shape
      .map((extent, other) => ({ stride: strides[other], extent }))
      .filter(({ extent }, other) => other !== axis && extent > 1);

    const heights = new Int32Array(sites.length);
    const layers = Array.from({ length: shape[axis] }, (): number[] => []);
    forEachLine(shape, axis, (line) =>
      (sign > 0 ? line : line.reverse()).forEach((cell, height) => {
        heights[cell] = height;
        if (isPresent(sites[cell])) layers[height].push(cell);
      }),
    );
    const plate = layers.findIndex((layer) => layer.length > 0);
    this.heights = heights.map((height) => height - plate);
    this.order = Int32Array.from(layers.flat());

    // The steps of a line at the angle, as it is drawn on a grid.
    const slope = Math.min(Math.tan((angle * Math.PI) / 180), Math.max(...shape));
    const lean = (height: number): number => Math.floor(height * slope + 1e-9);
    this.reaches = new Int32Array(shape[axis]).map((_, height) => lean(height) - lean(height - 1));
  }

  /** Visits each way out from a cell in its layer, with the most steps that a ledge may take. */
  forEachWay(cell: number, height: number, visit: (step: number, most: number) => void): void {
    const reach = this.reaches[height];
    if (!reach) return;
    for (const { stride, extent } of this.sideways) {
      const at = Math.floor(cell / stride) % extent;
      visit(-stride, Math.min(reach, at));
      visit(stride, Math.min(reach, extent - 1 - at));
    }
  }
}
