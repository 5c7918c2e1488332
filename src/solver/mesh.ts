import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import type { Primitives } from '../backend/primitives.ts';
import { cellShape, countOf, nodeShape, type Grid, type Triple } from '../grid/grid.ts';

export interface Counts {
  readonly cells: number;
  readonly nodes: number;
}

/** The lists that kernels over active cells and nodes work from. */
export interface Connectivity {
  readonly cellList: DeviceArray;
  readonly nodeList: DeviceArray;
  readonly rows: DeviceArray;
}

/**
 * The active part of a grid: the cells that are solved for, and their nodes. An entry's rank, the
 * number of active ones before it, is its place in every packed array.
 */
export class Mesh {
  readonly cells: Triple;
  readonly nodes: Triple;
  /** Each has one entry more than the grid, which holds the count. */
  readonly cellRanks: DeviceArray;
  readonly nodeRanks: DeviceArray;
  private readonly backend: Backend;
  private readonly primitives: Primitives;

  constructor(arena: Arena, primitives: Primitives, grid: Grid) {
    this.backend = arena.backend;
    this.primitives = primitives;
    this.cells = cellShape(grid);
    this.nodes = nodeShape(grid);
    this.cellRanks = arena.allocate(countOf(this.cells) + 1);
    this.nodeRanks = arena.allocate(countOf(this.nodes) + 1);
  }

  /** Activates the cells that have stiffness. */
  markStiff(stiffness: DeviceArray): Promise<Counts> {
    this.backend.run('mesh/mark-cells', countOf(this.cells), { stiffness, marks: this.cellRanks });
    return this.rank();
  }

  /** Activates the parents of a finer mesh's active cells. */
  markParents({ cells, cellRanks }: Mesh): Promise<Counts> {
    const args = { scale: 2, below: 0, shape: this.cells, cells, cellRanks, marks: this.cellRanks };
    this.backend.run('mesh/mark-around', countOf(this.cells), args);
    return this.rank();
  }

  connect({ cellList, nodeList, rows }: Connectivity, variant: Variant): void {
    const { backend, cells, nodes, cellRanks, nodeRanks } = this;
    const args = { cells, nodes, cellRanks, nodeRanks, cellList, nodeList, rows };
    backend.run('mesh/connect', countOf(nodes), args, variant);
  }

  private async rank(): Promise<Counts> {
    const { backend, primitives, cells, nodes, cellRanks, nodeRanks } = this;
    primitives.scan(cellRanks, countOf(cells) + 1);
    const args = { scale: 1, below: 1, shape: nodes, cells, cellRanks, marks: nodeRanks };
    backend.run('mesh/mark-around', countOf(nodes), args);
    primitives.scan(nodeRanks, countOf(nodes) + 1);
    const [cellCount, nodeCount] = await Promise.all([
      backend.read(cellRanks, countOf(cells), 1),
      backend.read(nodeRanks, countOf(nodes), 1),
    ]);
    return { cells: new Uint32Array(cellCount)[0], nodes: new Uint32Array(nodeCount)[0] };
  }
}
