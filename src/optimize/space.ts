import { latticeOver } from '../cut/lattice.ts';
import { contour, type Contour } from '../geometry/contour.ts';
import type { Part } from '../geometry/part.ts';
import type { Conditions } from '../grid/conditions.ts';
import { nodeShape, positionOf, stridesOf, type Grid } from '../grid/grid.ts';
import { boundsOf, type Bounds } from './bounds.ts';
import { RuleProjection } from './projection.ts';

/** How often the problem's cells are halved: for φ, and for the analysis. */
export interface Fineness {
  readonly design: number;
  readonly analysis: number;
}

/** The boundary of {φ > 0} within the domain. */
export interface Outline extends Contour {
  /** For each vertex, 1 if φ has put it there, and 0 if the domain's wall has. */
  readonly isFree: Uint8Array;
}

/** Layers of nodes round the domain. */
const PADDING = 2;
/** As a share of its edge: how near a vertex may come to a node. */
const LEAST_SHARE = 1e-3;

/** Their multiples spread evenly over the unit cube. */
const IRRATIONALS = [1, 2, 3].map((power) => 1.2207440846 ** -power);

function gridOf({ grid, bounds, rules }: Part, halvings: number): Grid {
  const cellSize = grid.cellSize / 2 ** halvings;
  const cells = grid.cells.map((count) => count * 2 ** halvings + 2 * PADDING);
  const origin = grid.origin.map((low, axis) =>
    rules?.symmetry.includes(axis)
      ? low + (grid.cellSize * (bounds.min[axis] + bounds.max[axis]) - cellSize * cells[axis]) / 2
      : low - PADDING * cellSize,
  );
  return { origin, cellSize, cells };
}

/** The shapes that a descent chooses from: level sets on one grid, within bounds and rules. */
export class ShapeSpace {
  readonly fineness: Fineness;
  readonly grid: Grid;
  /** That the shapes are analysed on. */
  readonly lattice: Grid;
  readonly bounds: Bounds;
  readonly rules: RuleProjection;

  constructor(part: Part, conditions: Conditions, fineness: Fineness) {
    const grid = gridOf(part, fineness.design);
    const box = {
      min: grid.origin,
      max: grid.origin.map((low, axis) => low + grid.cellSize * grid.cells[axis]),
    };
    this.fineness = fineness;
    this.grid = grid;
    this.lattice = latticeOver(part.grid, [box], fineness.analysis);
    this.bounds = boundsOf(conditions, grid, part.rules);
    this.rules = new RuleProjection(part, grid, this.bounds);
  }

  /**
   * The lattice of one round. Each is shifted by another part of a cell: on any one the boundary would
   * settle where the cells hide its stress, and stick there.
   */
  latticeOf(round: number): Grid {
    const { origin, cellSize, cells } = this.lattice;
    const shifts = IRRATIONALS.map((step) => ((round + 1) * step) % 1);
    return {
      origin: origin.map((low, axis) => low - shifts[axis] * cellSize),
      cellSize,
      cells: cells.map((count) => count + 1),
    };
  }

  /** Changes φ, in place, to the nearest that is allowed. */
  project(phi: Float32Array): Float32Array {
    const { least, most } = this.bounds;
    for (let node = 0; node < phi.length; node++)
      phi[node] = Math.max(Math.min(phi[node], most[node]), least[node]);
    this.rules.impose(phi);
    return phi;
  }

  /** Each vertex is where its edge first leaves the set or the domain, which keeps the corners between them. */
  outlineOf(phi: Float32Array): Outline {
    const { grid } = this;
    const { wall } = this.bounds;
    const values = new Float32Array(phi.length);
    for (let node = 0; node < phi.length; node++) values[node] = wall[node] > 0 ? phi[node] : -1;
    const cut = contour({ grid, values });
    const { dimension, positions, edges } = cut;
    const [shape, isFree] = [nodeShape(grid), new Uint8Array(edges.length / 2)];
    const strides = stridesOf(shape);
    for (let vertex = 0; vertex < isFree.length; vertex++) {
      const inner = edges[2 * vertex];
      const outer = edges[2 * vertex + 1];
      isFree[vertex] = 1;
      if (wall[outer] > 0) continue;
      const toWall = wall[inner] / (wall[inner] - wall[outer]);
      const toSet = phi[outer] > 0 ? 1 : phi[inner] / (phi[inner] - phi[outer]);
      const share = Math.min(Math.max(Math.min(toWall, toSet), LEAST_SHARE), 1 - LEAST_SHARE);
      const axis = strides.indexOf(Math.abs(outer - inner));
      isFree[vertex] = +(toSet < toWall);
      positions[dimension * vertex + axis] =
        grid.origin[axis] +
        grid.cellSize * (positionOf(shape, inner)[axis] + Math.sign(outer - inner) * share);
    }
    return { ...cut, isFree };
  }
}
