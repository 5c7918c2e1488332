import type { Arena } from '../backend/arena.ts';
import type { DeviceArray } from '../backend/backend.ts';
import { coarsenElements } from '../cut/coarsen.ts';
import {
  chebyshevWeights,
  cycle,
  MOST_DIRECT_UNKNOWNS,
  MOST_REPEATED_NODES,
  MOST_TAIL_NODES,
  repeatCycle,
  type Device,
  type Hierarchy,
} from '../solver/cycle.ts';
import { inverseFactors } from './dense.ts';
import { interpolationOf, transposed, type Halvings } from './interpolation.ts';
import { meshOf } from './mesh.ts';
import { Stiffness, type Terms } from './stiffness.ts';
import { CutTail } from './tail.ts';

type Transfer = Record<keyof Halvings, DeviceArray>;

/** The way from a level to the next coarser one. */
interface Descent {
  readonly parents: Uint32Array;
  readonly up: Transfer;
  readonly down: Transfer;
}

/** Separate bodies never merge. Too many for a dense matrix are smoothed instead, by these weights. */
const MOST_DENSE_UNKNOWNS = 3 * MOST_DIRECT_UNKNOWNS;
const LAST_WEIGHTS = chebyshevWeights(6, 0.02);

const unknownsOf = ({ mesh, components }: Terms): number => components * mesh.nodeCount;

/** Galerkin coarse levels of a cut mesh, which keep apart what the mesh does. */
export class CutMultigrid {
  readonly levels: readonly Stiffness[];
  readonly descents: readonly Descent[];
  readonly repeatedDepth: number;
  private readonly arena: Arena;
  private readonly factors?: readonly DeviceArray[];
  private next?: CutMultigrid;
  private hierarchy?: Hierarchy;

  private constructor(
    arena: Arena,
    levels: readonly Stiffness[],
    descents: readonly Descent[],
    factors?: readonly DeviceArray[],
  ) {
    this.arena = arena;
    this.levels = levels;
    this.descents = descents;
    this.factors = factors;
    this.repeatedDepth = levels
      .slice(0, -1)
      .findIndex(
        ({ counts }) => counts.nodes <= Math.min(MOST_REPEATED_NODES, levels[0].counts.nodes / 4),
      );
  }

  /** It has two levels at least. */
  static over(arena: Arena, finest: Terms): CutMultigrid {
    const upload = ({ starts, entries }: Halvings): Transfer => ({
      starts: arena.upload(starts),
      entries: arena.upload(entries),
    });
    const levels = [new Stiffness(arena, finest)];
    const descents: Descent[] = [];
    let terms = finest;
    do {
      const coarsened = coarsenElements(terms.mesh);
      const mesh = meshOf(coarsened.elements);
      const up = interpolationOf(terms.mesh, mesh, coarsened);
      descents.push({
        parents: coarsened.parents,
        up: upload(up),
        down: upload(transposed(up, mesh.nodeCount)),
      });
      const scale = terms.scale * 2 ** (mesh.dimension - 2);
      terms = { ...terms, mesh, scale, springs: terms.springs.coarsened(coarsened) };
      levels.push(new Stiffness(arena, terms));
    } while (unknownsOf(terms) > MOST_DIRECT_UNKNOWNS && terms.mesh.links.length > 0);
    const factors =
      unknownsOf(terms) <= MOST_DENSE_UNKNOWNS
        ? inverseFactors(levels[levels.length - 1]).map((factor) => arena.upload(factor))
        : undefined;
    return new CutMultigrid(arena, levels, descents, factors);
  }

  /** The same without its finest level. */
  coarser(): CutMultigrid {
    const { arena, levels, descents, factors } = this;
    return (this.next ??= new CutMultigrid(arena, levels.slice(1), descents.slice(1), factors));
  }

  cycle(isSwept = false): void {
    cycle(this.arena.backend, (this.hierarchy ??= this.withTail()), 0, isSwept);
  }

  restrict(
    depth: number,
    x: DeviceArray,
    result: DeviceArray,
    device: Device = this.arena.backend,
  ): void {
    const { counts, variant } = this.levels[depth + 1];
    const { starts, entries } = this.descents[depth].down;
    device.run('cut/transfer', counts.nodes, { starts, entries, x, result, keep: 0 }, variant);
  }

  /** result += P·x */
  interpolate(
    depth: number,
    x: DeviceArray,
    result: DeviceArray,
    device: Device = this.arena.backend,
  ): void {
    const { counts, variant } = this.levels[depth];
    const { starts, entries } = this.descents[depth].up;
    device.run('cut/transfer', counts.nodes, { starts, entries, x, result, keep: 1 }, variant);
  }

  /** All the levels, with a dispatch on `device` for each kernel. */
  on(device: Device): Hierarchy {
    const { levels, repeatedDepth } = this;
    const correction = (depth: number): DeviceArray => levels[depth].storage.correction;
    return {
      levels: levels.map((level) => level.on(device)),
      repeatedDepth,
      restrict: (depth, x, result) => this.restrict(depth, x, result, device),
      prolong: (depth) => this.interpolate(depth, correction(depth + 1), correction(depth), device),
      solveCoarsest: () => this.solveCoarsest(device),
    };
  }

  /** The same with one kernel for the small levels, unless they have rigid regions. */
  private withTail(): Hierarchy {
    const { arena, levels, repeatedDepth } = this;
    const all = this.on(arena.backend);
    const depth = levels.findIndex(({ counts }, at) => at > 0 && counts.nodes <= MOST_TAIL_NODES);
    if (depth < 0 || levels[depth].couplings.length > 0) return all;
    const tail = new CutTail(arena, levels[depth], (recorder) =>
      (depth === repeatedDepth ? repeatCycle : cycle)(recorder, this.on(recorder), depth),
    );
    return {
      ...all,
      levels: all.levels.slice(0, depth + 1),
      repeatedDepth: -1,
      solveCoarsest: () => tail.cycle(),
    };
  }

  private solveCoarsest(device: Device): void {
    const { factors, levels } = this;
    const level = levels[levels.length - 1];
    if (!factors)
      return LAST_WEIGHTS.forEach((weight, sweep) => level.smooth(weight, sweep === 0, device));
    const { rhs, correction, residual } = level.storage;
    device.run('cut/dense', level.words, { matrix: factors[0], x: rhs, result: residual });
    device.run('cut/dense', level.words, { matrix: factors[1], x: residual, result: correction });
  }
}
