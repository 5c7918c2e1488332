import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray } from '../backend/backend.ts';
import { coarsenElements } from '../cut/coarsen.ts';
import {
  chebyshevWeights,
  cycle,
  MOST_DIRECT_UNKNOWNS,
  MOST_REPEATED_NODES,
  type Hierarchy,
} from '../solver/cycle.ts';
import { inverseFactors } from './dense.ts';
import { interpolationOf, transposed, type Halvings } from './interpolation.ts';
import { meshOf } from './mesh.ts';
import { Stiffness, type Terms } from './stiffness.ts';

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
export class CutMultigrid implements Hierarchy {
  readonly levels: readonly Stiffness[];
  readonly descents: readonly Descent[];
  readonly repeatedDepth: number;
  private readonly backend: Backend;
  private readonly factors?: readonly DeviceArray[];

  private constructor(
    backend: Backend,
    levels: readonly Stiffness[],
    descents: readonly Descent[],
    factors?: readonly DeviceArray[],
  ) {
    this.backend = backend;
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
    return new CutMultigrid(arena.backend, levels, descents, factors);
  }

  /** The same without its finest level. */
  coarser(): CutMultigrid {
    return new CutMultigrid(
      this.backend,
      this.levels.slice(1),
      this.descents.slice(1),
      this.factors,
    );
  }

  cycle(): void {
    cycle(this.backend, this);
  }

  restrict(depth: number, x: DeviceArray, result: DeviceArray): void {
    const { counts, variant } = this.levels[depth + 1];
    const { starts, entries } = this.descents[depth].down;
    this.backend.run(
      'cut/transfer',
      counts.nodes,
      { starts, entries, x, result, keep: 0 },
      variant,
    );
  }

  /** result += P·x */
  interpolate(depth: number, x: DeviceArray, result: DeviceArray): void {
    const { counts, variant } = this.levels[depth];
    const { starts, entries } = this.descents[depth].up;
    this.backend.run(
      'cut/transfer',
      counts.nodes,
      { starts, entries, x, result, keep: 1 },
      variant,
    );
  }

  prolong(depth: number): void {
    const [fine, coarse] = [depth, depth + 1].map((at) => this.levels[at].storage.correction);
    this.interpolate(depth, coarse, fine);
  }

  solveCoarsest(): void {
    const { backend, factors, levels } = this;
    const level = levels[levels.length - 1];
    if (!factors) return LAST_WEIGHTS.forEach((weight, sweep) => level.smooth(weight, sweep === 0));
    const { rhs, correction, residual } = level.storage;
    backend.run('cut/dense', level.words, { matrix: factors[0], x: rhs, result: residual });
    backend.run('cut/dense', level.words, { matrix: factors[1], x: residual, result: correction });
  }
}
