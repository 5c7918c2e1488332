import { cellShape, indexOf, nodeShape, positionOf, stridesOf, type Triple } from '../grid/grid.ts';
import type { Level } from '../grid/levels.ts';
import type { Draw } from '../grid/model.ts';
import type { Need, Visit } from './need.ts';
import type { Orbits } from './orbits.ts';
import { forEachLine, isPresent, Site } from './sites.ts';

/** How many axes one step within a layer may move along. By turns they make an octagon. */
const [NONE, CROSS, SQUARE] = [0, 1, 2];

/** 1 for each cell that is kept, or that has a corner on a support. */
function heldCells({ grid, kept, fixed, groundSprings = [] }: Level): Uint8Array {
  const [cells, nodes] = [cellShape(grid), nodeShape(grid)];
  const held = Uint8Array.from(kept, (count) => Number(count > 0));
  const hold = (place: Triple): void => {
    for (let corner = 0; corner < 8; corner++) {
      const [x, y, z] = place.map((at, axis) =>
        (corner >> axis) & 1 ? Math.ceil(at) - 1 : Math.floor(at),
      );
      if ([x, y, z].every((at, axis) => at >= 0 && at < cells[axis]))
        held[indexOf(cells, x, y, z)] = 1;
    }
  };
  fixed.forEach((bits, node) => bits && hold(positionOf(nodes, node)));
  for (const { position } of groundSprings) hold(position);
  return held;
}

/**
 * Walls step back as a line at the draft angle does on a grid. In a layer where it steps, a solid cell
 * needs the neighbours of the cell below it. So the part steps back from the domain's walls too.
 */
export class DraftAngle implements Need {
  /** 1 for each cell near or under a held one. There the domain's walls stay as they are. */
  readonly flush: Uint8Array;
  private readonly sites: Uint8Array;
  private readonly solid: Uint8Array;
  private readonly stride: number;
  /** For each layer: the way out along the axis, and what its cells need of the layer below. */
  private readonly layers: readonly { sign: number; step: number }[];
  private readonly sideways: readonly { stride: number; extent: number }[];
  /** 1 for each cell that the mould itself fills: `keepVoid`, what is over it, and the open outside. */
  private readonly mould: Uint8Array;

  constructor(
    level: Level,
    { sites, solid, orbits }: { sites: Uint8Array; solid: Uint8Array; orbits: Orbits },
    { axis, sign, inHalves, draft = 0 }: Draw,
    extrude?: number,
  ) {
    const shape = cellShape(level.grid);
    const [strides, count] = [stridesOf(shape), shape[axis]];
    [this.sites, this.solid, this.stride] = [sites, solid, strides[axis]];
    const sideways = shape
      .map((extent, other) => ({ stride: strides[other], extent }))
      .filter((_, other) => other !== axis && other !== extrude && other < level.grid.cells.length);
    this.sideways = [0, 1].map((k) => sideways[k] ?? { stride: 0, extent: 1 });

    const foot = (inHalves ? 0.5 : Number(sign < 0)) * (count - 1);
    const heightOf = (layer: number): number => Math.floor(Math.abs(layer - foot));
    const setBack = (height: number): number =>
      Math.round(Math.max(height, 0) * Math.tan((draft * Math.PI) / 180));
    this.layers = Array.from({ length: count }, (_, layer) => {
      const [here, below] = [setBack(heightOf(layer)), setBack(heightOf(layer) - 1)];
      return {
        sign: Math.sign(layer - foot),
        step: here === below ? NONE : here % 2 ? CROSS : SQUARE,
      };
    });

    this.mould = new Uint8Array(sites.length);
    this.flush = new Uint8Array(sites.length);
    const held = heldCells(level);
    const near = (cell: number): void =>
      this.forEachAround(cell, SQUARE, (other) => other >= 0 && (this.flush[other] = 1));
    held.forEach((isHeld, cell) => isHeld && isPresent(sites[cell]) && orbits.forEach(cell, near));
    forEachLine(shape, axis, (line) => {
      if (sign > 0) this.markMould([...line.subarray(Math.ceil(foot))]);
      if (sign < 0 || inHalves)
        this.markMould([...line.subarray(0, Math.floor(foot) + 1)].reverse());
    });
    const downward = [...this.layers.keys()].sort((a, b) => heightOf(b) - heightOf(a));
    for (const layer of downward.filter((each) => heightOf(each) > 0)) this.spreadFlush(layer);
  }

  isMet(cell: number): boolean {
    const { solid, sites, mould, flush } = this;
    const { sign, step } = this.layerOf(cell);
    const below = cell - sign * this.stride;
    if (step === NONE || !isPresent(sites[below])) return true;
    let met = true;
    this.forEachAround(below, step, (other) => {
      if (other < 0 || mould[other]) met &&= flush[below] === 1;
      else met &&= solid[other] === 1 || sites[other] === Site.skipped;
    });
    return met;
  }

  remedy(cell: number, _: Uint8Array, add: Visit): void {
    this.forEachNeeded(cell, add);
  }

  forEachNeeded(cell: number, visit: Visit): void {
    const { sites, mould } = this;
    const { sign, step } = this.layerOf(cell);
    const below = cell - sign * this.stride;
    if (step === NONE || !isPresent(sites[below])) return;
    this.forEachAround(below, step, (other) => {
      if (other >= 0 && !mould[other] && isPresent(sites[other])) visit(other);
    });
  }

  removed(cell: number, doubt: Visit): void {
    const layer = Math.floor(cell / this.stride) % this.layers.length;
    for (let way = -1; way <= 1; way += 2) {
      if (layer + way < 0 || layer + way === this.layers.length) continue;
      const { sign, step } = this.layers[layer + way];
      if (sign !== way || step === NONE) continue;
      this.forEachAround(cell + way * this.stride, step, (other) => other >= 0 && doubt(other));
    }
  }

  private layerOf(cell: number): { sign: number; step: number } {
    return this.layers[Math.floor(cell / this.stride) % this.layers.length];
  }

  /** Visits a cell and those one step from it in its layer, with −1 for any beyond the grid. */
  private forEachAround(cell: number, step: number, visit: (other: number) => unknown): void {
    const [u, v] = this.sideways;
    const [s, t] = this.sideways.map(({ stride, extent }) => Math.floor(cell / stride) % extent);
    for (let i = -Math.sign(u.stride); i <= Math.sign(u.stride); i++) {
      for (let j = -Math.sign(v.stride); j <= Math.sign(v.stride); j++) {
        if (Math.abs(i) + Math.abs(j) > step) continue;
        const isOff = s + i < 0 || s + i >= u.extent || t + j < 0 || t + j >= v.extent;
        visit(isOff ? -1 : cell + i * u.stride + j * v.stride);
      }
    }
  }

  private markMould(column: readonly number[]): void {
    const { sites, mould } = this;
    const top = column.findLastIndex((cell) => isPresent(sites[cell]));
    const hole = column.findIndex((cell) => sites[cell] === Site.void);
    for (const cell of column.slice(hole < 0 ? top + 1 : Math.min(hole, top + 1))) mould[cell] = 1;
  }

  private spreadFlush(layer: number): void {
    const { flush, stride } = this;
    const { sign, step } = this.layers[layer];
    const mark = (other: number): unknown => other >= 0 && (flush[other] = 1);
    for (let row = layer * stride; row < flush.length; row += stride * this.layers.length) {
      for (let cell = row; cell < row + stride; cell++)
        if (flush[cell]) this.forEachAround(cell - sign * stride, step, mark);
    }
  }
}
