import { countOf, indexOf, type Triple } from '../../grid/grid.ts';
import { forEachInBlock, pointAt, type Block, type CellVisitor } from '../block.ts';
import { byParity, byWinding, secondReading, type Crossing } from './crossings.ts';
import { castRays, SAMPLE, type Scene } from './rays.ts';
import type { Triangles } from './triangles.ts';

/** A ray that meets nothing may have passed two gaps, so it cannot outvote one that has hits. */
const VOTE = { hit: 3, missed: 1, doubtful: 1 };

/** Past these shares of rays through gaps, or of cells with a tied vote, a mesh is too open. */
const MOST_LEAKS = 0.5;
const MOST_TIES = 0.01;

/** In cells. A step across any narrower crack of a flat mesh, in a direction that few edges have. */
const ACROSS_CRACK = [0.0093, 0.0037];

export type Soundness = 'closed' | 'misoriented' | 'cracked' | 'open';

interface Poll {
  /** For each cell of the block. Above zero is inside. */
  readonly votes: Int8Array;
  /** How many rays met the surface, and of those a flipped triangle, or a gap. */
  readonly hits: number;
  readonly flips: number;
  readonly leaks: number;
  /** How many votes were for a solid that faces outward, and for one that faces inward. */
  readonly outward: number;
  readonly inward: number;
}

function shapeOf({ start, end }: Block): Triple {
  return [end[0] - start[0], end[1] - start[1], end[2] - start[2]];
}

function indexIn(block: Block, [x, y, z]: readonly number[]): number {
  return indexOf(shapeOf(block), x - block.start[0], y - block.start[1], z - block.start[2]);
}

/** Casts a ray through each column of cells along each axis. One that finds a gap abstains. */
function poll(scene: Scene, trustNormals: boolean): Poll {
  const { start, end } = scene.block;
  const shape = shapeOf(scene.block);
  const votes = new Int8Array(countOf(shape));
  const result = { votes, hits: 0, flips: 0, leaks: 0, outward: 0, inward: 0 };
  [1, shape[0], shape[0] * shape[1]].forEach((stride, axis) => {
    const vote = (cell: number, crossings: readonly Crossing[], weight: number): void => {
      let passed = 0;
      let winding = 0;
      for (let i = start[axis]; i < end[axis]; i++, cell += stride) {
        while (passed < crossings.length && crossings[passed].depth < i + SAMPLE[axis]) {
          winding += crossings[passed++].sign;
        }
        votes[cell] += winding === 0 ? -weight : weight;
        if (winding > 0) result.outward++;
        if (winding < 0) result.inward++;
      }
    };
    castRays(scene, axis, (first, found) => {
      const wound = byWinding(found);
      const crossings = (trustNormals && wound) || byParity(found);
      if (found.length > 0) result.hits++;
      if (!wound) result[crossings ? 'flips' : 'leaks']++;
      if (!crossings) return;

      const cell = indexIn(scene.block, first);
      // A repeat is a triangle given twice, or faces of two solids. Other rays settle which.
      const second = crossings === found ? secondReading(found) : undefined;
      if (second) vote(cell, second, VOTE.doubtful);
      const weight = found.length > 0 ? VOTE.hit : VOTE.missed;
      vote(cell, crossings, second ? weight - VOTE.doubtful : weight);
    });
  });
  return result;
}

/** Winding unites solids that overlap, but needs all triangles to face one way. */
function doubtOf({ hits, flips, outward, inward }: Poll): number {
  return outward + inward === 0 ? hits : flips + Math.min(outward, inward);
}

/**
 * Visits the cells of the block inside a surface, by a vote of the three rays through each.
 * `reoriented` gives the same surface with its triangles turned to agree.
 */
export function voxelizeSolid(
  scene: Scene,
  reoriented: () => Triangles,
  visit: CellVisitor,
): Soundness {
  const { block } = scene;
  if (countOf(shapeOf(block)) === 0) return 'closed';
  let best = poll(scene, true);
  // Two gaps can pass for a flip.
  if (doubtOf(best) > best.leaks) {
    const second = poll({ ...scene, triangles: reoriented() }, true);
    if (doubtOf(second) < doubtOf(best) && second.leaks <= best.leaks) best = second;
  }
  const needsParity = best.flips > best.leaks;
  const { votes, hits, leaks } = needsParity ? poll(scene, false) : best;

  let cell = 0;
  let inside = 0;
  let ties = 0;
  forEachInBlock(block, (x, y, z) => {
    if (votes[cell] === 0) {
      ties++;
      if (x > block.start[0]) votes[cell] = votes[cell - 1];
    }
    if (votes[cell++] <= 0) return;
    inside++;
    visit(x, y, z);
  });
  if (leaks > MOST_LEAKS * hits || ties > MOST_TIES * inside) return 'open';
  if (needsParity) return 'misoriented';
  if (leaks > 0) return 'cracked';
  return Math.min(best.outward, best.inward) > 0 ? 'misoriented' : 'closed';
}

/** Visits the cells of the block whose centres a flat mesh covers, or closely flanks. */
export function voxelizeFlat(scene: Scene, visit: CellVisitor): void {
  const { grid, block } = scene;
  const votes = new Uint8Array(countOf(shapeOf(block)));
  for (const side of [-1, 0, 1]) {
    const origin = pointAt(
      grid,
      ACROSS_CRACK.map((step) => side * step),
    );
    castRays({ ...scene, grid: { ...grid, origin } }, 2, (cell, { length }) => {
      if (length > 0) votes[indexIn(block, cell)] += side === 0 ? 2 : 1;
    });
  }
  let cell = 0;
  forEachInBlock(block, (x, y, z) => votes[cell++] >= 2 && visit(x, y, z));
}
