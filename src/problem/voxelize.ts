import { BufferAttribute, BufferGeometry, DoubleSide, Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { countOf, indexOf } from '../grid/grid.ts';
import type { Grid, Triple } from '../grid/grid.ts';
import { forEachInBlock, inCells } from './block.ts';
import type { Block, CellVisitor } from './block.ts';
import { byParity, byWinding } from './crossings.ts';
import type { Crossing } from './crossings.ts';
import type { Triangles } from './stl.ts';

/** Where a cell is sampled: just off its centre, which often lies on an edge that triangles share. */
const SAMPLE = [0.5 + 1.3e-6, 0.5 + 2.9e-6, 0.5 - 0.7e-6];

/** A ray that meets nothing may have passed two gaps, so it cannot outvote one that has hits. */
const VOTE = { inside: 3, outside: -3, missed: -1 };

/** Past these shares of rays through gaps, or of cells with a tied vote, a mesh is too open. */
const MOST_LEAKS = 0.5;
const MOST_TIES = 0.01;

export type Soundness = 'closed' | 'misoriented' | 'cracked' | 'open';

interface Poll {
  /** For each cell of the block. Above zero is inside. */
  readonly votes: Int8Array;
  /** How many rays met the surface, and of those a flipped triangle, or a gap. */
  readonly hits: number;
  readonly flips: number;
  readonly leaks: number;
}

function shapeOf({ start, end }: Block): Triple {
  return [end[0] - start[0], end[1] - start[1], end[2] - start[2]];
}

/** The tree is in cells from the grid's origin, as its bounds are f32 wherever the part lies. */
function buildTree(triangles: Triangles, grid: Grid): MeshBVH {
  const positions = new Float64Array(triangles.length);
  for (let i = 0; i < positions.length; i++) {
    if (i % 3 < grid.cells.length) positions[i] = inCells(grid, i % 3, triangles[i]);
  }
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return new MeshBVH(geometry, { verbose: false });
}

function crossingsAlong(tree: MeshBVH, axis: number, [x, y, z]: Triple): Crossing[] {
  const behind = (tree.geometry.boundingBox?.min.getComponent(axis) ?? 0) - 1;
  const ray = new Ray();
  ray.origin.set(x + SAMPLE[0], y + SAMPLE[1], z + SAMPLE[2]).setComponent(axis, behind);
  ray.direction.set(0, 0, 0).setComponent(axis, 1);
  const crossings = tree.raycast(ray, DoubleSide).map(({ distance, face }) => ({
    depth: behind + distance,
    sign: face && face.normal.getComponent(axis) < 0 ? 1 : -1,
  }));
  return crossings.sort((a, b) => a.depth - b.depth);
}

/** Casts a ray through each column of cells along each axis. One that finds a gap abstains. */
function poll(tree: MeshBVH, block: Block, trustNormals: boolean): Poll {
  const { start, end } = block;
  const shape = shapeOf(block);
  const result = { votes: new Int8Array(countOf(shape)), hits: 0, flips: 0, leaks: 0 };
  [1, shape[0], shape[0] * shape[1]].forEach((stride, axis) => {
    forEachInBlock({ start, end: end.with(axis, start[axis] + 1) }, (x, y, z) => {
      const found = crossingsAlong(tree, axis, [x, y, z]);
      const wound = byWinding(found);
      const crossings = (trustNormals && wound) || byParity(found);
      if (found.length > 0) result.hits++;
      if (!wound) result[crossings ? 'flips' : 'leaks']++;
      if (!crossings) return;

      const outside = found.length > 0 ? VOTE.outside : VOTE.missed;
      let cell = indexOf(shape, x - start[0], y - start[1], z - start[2]);
      let passed = 0;
      let winding = 0;
      for (let i = start[axis]; i < end[axis]; i++, cell += stride) {
        while (passed < crossings.length && crossings[passed].depth < i + SAMPLE[axis]) {
          winding += crossings[passed++].sign;
        }
        result.votes[cell] += winding === 0 ? outside : VOTE.inside;
      }
    });
  });
  return result;
}

/** Visits the cells of the block inside a surface, by a vote of the three rays through each. */
export function voxelizeSolid(
  triangles: Triangles,
  grid: Grid,
  block: Block,
  visit: CellVisitor,
): Soundness {
  if (countOf(shapeOf(block)) === 0) return 'closed';
  const tree = buildTree(triangles, grid);
  const first = poll(tree, block, true);
  // Winding unites solids that overlap, but needs true normals. Two gaps can pass for a flip.
  const isMisoriented = first.flips > first.leaks;
  const { votes, hits, leaks } = isMisoriented ? poll(tree, block, false) : first;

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
  if (isMisoriented) return 'misoriented';
  return leaks > 0 ? 'cracked' : 'closed';
}

/** Visits the cells of the block that a flat mesh covers. */
export function voxelizeFlat(
  triangles: Triangles,
  grid: Grid,
  block: Block,
  visit: CellVisitor,
): void {
  const tree = buildTree(triangles, grid);
  const ray = new Ray();
  ray.direction.set(0, 0, 1);
  forEachInBlock(block, (x, y, z) => {
    ray.origin.set(x + SAMPLE[0], y + SAMPLE[1], -1);
    if (tree.raycastFirst(ray, DoubleSide)) visit(x, y, z);
  });
}
