import { strideOf, type Backend, type DeviceArray } from '../backend/backend.ts';
import type { KernelArguments } from '../backend/kernels.ts';
import type { Triple } from '../grid/grid.ts';
import { cycle, repeatCycle, type CycleLevel, type Hierarchy } from './cycle.ts';
import type { Operator } from './operator.ts';
import { Layout, type Step } from './tail-layout.ts';

/** A vector that is only a place in the pool, counted in nodes. */
interface Placed extends DeviceArray {
  readonly at: number;
}
const at = (vector: DeviceArray): number => (vector as Placed).at;

interface Level extends CycleLevel {
  readonly shape: Triple;
  readonly list: number;
  readonly ranks: number;
  readonly inverseDiagonal: number;
}

/** Runs a cycle from some depth on, only to write its steps down, and lays their arrays out in pools. */
export class TailProgram implements Hierarchy {
  readonly levels: readonly CycleLevel[];
  readonly repeatedDepth: number;
  readonly steps: Step[] = [];
  readonly layout = new Layout();
  private readonly stride: number;
  private readonly firstDepth: number;
  private readonly placed: readonly Level[];

  constructor(operators: readonly Operator[], firstDepth: number, repeatedDepth: number) {
    this.firstDepth = firstDepth;
    this.repeatedDepth = repeatedDepth;
    this.stride = strideOf(operators[0].variant);
    this.placed = operators.slice(firstDepth).map((operator) => this.place(operator));
    this.levels = [...operators.slice(0, firstDepth), ...this.placed];
    const [{ counts, storage }] = this.placed;
    const accumulate = (
      count: number,
      x: DeviceArray,
      sum: DeviceArray,
      keep = 0,
      weight = 1,
    ): void =>
      void this.steps.push({ kind: 'accumulate', count, x: at(x), result: at(sum), keep, weight });
    const recorder: Pick<Backend, 'copy' | 'run'> = {
      copy: (source, target) => accumulate(source.words / this.stride, source, target),
      run: (_, count, args) => {
        const { x, sum, keep, weight } = args as KernelArguments['multigrid/accumulate'];
        accumulate(count, x, sum, keep, weight);
      },
    };
    this.steps.push({ kind: 'load', count: counts.nodes, result: at(storage.rhs) });
    (repeatedDepth === firstDepth ? repeatCycle : cycle)(recorder, this, firstDepth);
    this.steps.push({ kind: 'store', count: counts.nodes, x: at(storage.correction) });
  }

  restrict(depth: number, x: DeviceArray, result: DeviceArray): void {
    const [fine, coarse] = this.placed.slice(depth - this.firstDepth);
    this.steps.push({
      kind: 'restrict',
      count: coarse.counts.nodes,
      x: at(x),
      result: at(result),
      list: coarse.list,
      ranks: fine.ranks,
      coarseNodes: coarse.shape,
      fineNodes: fine.shape,
    });
  }

  prolong(depth: number): void {
    const [fine, coarse] = this.placed.slice(depth - this.firstDepth);
    this.steps.push({
      kind: 'prolong',
      count: fine.counts.nodes,
      level: { inverseDiagonal: fine.inverseDiagonal },
      x: at(coarse.storage.correction),
      result: at(fine.storage.correction),
      list: fine.list,
      ranks: coarse.ranks,
      coarseNodes: coarse.shape,
      fineNodes: fine.shape,
    });
  }

  solveCoarsest(): void {
    const { counts, storage, variant } = this.levels[this.levels.length - 1];
    const [level, size] = [{ nodeCount: counts.nodes }, counts.nodes * variant.components];
    const y = at(this.vector(size));
    this.steps.push(
      { kind: 'forward', count: size, level, b: at(storage.rhs), result: y },
      { kind: 'backward', count: counts.nodes, level, b: y, result: at(storage.correction) },
    );
  }

  private vector(nodes: number, source?: DeviceArray): Placed {
    return {
      words: nodes * this.stride,
      at: this.layout.reserve('vectors', nodes, this.stride, source),
    };
  }

  private place({ counts, mesh, storage: own, variant, momentWords }: Operator): Level {
    const { cells, nodes: count } = counts;
    const corners = 2 ** variant.dimension;
    this.layout.reserve('coefficients', cells, momentWords, own.coefficients);
    const level = {
      firstCell: this.layout.reserve('rows', cells, corners / 2, own.rows),
      nodeCount: count,
      slots: at(this.vector(corners * count)),
      springs: at(this.vector(count, own.springs)),
      inverseDiagonal: at(this.vector(count, own.inverseDiagonal)),
    };
    const [rhs, correction, residual] = [0, 1, 2].map(() => this.vector(count));
    const fillSlots = (x: DeviceArray): void =>
      void this.steps.push({ level, kind: 'forces', count: cells, x: at(x) });
    return {
      counts,
      variant,
      shape: mesh.nodes,
      inverseDiagonal: level.inverseDiagonal,
      list: this.layout.reserve('indices', count, 1, own.nodeList),
      ranks: this.layout.reserve('indices', mesh.nodeRanks.words, 1, mesh.nodeRanks),
      storage: { rhs, correction, residual },
      // A cycle asks for each once.
      vector: () => this.vector(count),
      residual: (b, x, result) => {
        fillSlots(x);
        this.steps.push({
          level,
          kind: 'residual',
          count,
          b: at(b),
          x: at(x),
          result: at(result),
        });
      },
      smooth: (weight, fromZero) => {
        if (!fromZero) fillSlots(correction);
        const [kind, x] = [fromZero ? 'smoothZero' : 'smooth', at(correction)] as const;
        this.steps.push({ level, kind, count, weight, b: at(rhs), x, result: x });
      },
    };
  }
}
