import { nodeShape, stridesOf } from '../grid/grid.ts';
import type { Iterate } from './iterate.ts';
import type { ShapeSpace } from './space.ts';

/** The steps to the nodes that one is joined to. As in `contour`, the diagonals of faces join too. */
export function stepsOn({ grid }: ShapeSpace): number[] {
  const [x, y, z] = stridesOf(nodeShape(grid));
  const ways =
    grid.cells.length === 2
      ? [x, y, y + x, y - x]
      : [x, y, z, y + x, y - x, z + x, z - x, z + y, z - y];
  return ways.flatMap((step) => [step, -step]);
}

/** 1 for each node that open ones join to a seed. */
export function flood(
  space: ShapeSpace,
  seeds: Iterable<number>,
  isOpen: (node: number) => boolean,
): Uint8Array {
  const steps = stepsOn(space);
  const reached = new Uint8Array(space.bounds.wall.length);
  const pending = [...seeds];
  for (const node of pending) reached[node] = 1;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    for (const step of steps) {
      if (reached[node + step] || !isOpen(node + step)) continue;
      reached[node + step] = 1;
      pending.push(node + step);
    }
  }
  return reached;
}

/** The usage from which material is a member in its own right. */
const BEARING = 0.2;

/** The nodes of the shortest links, through idle material, that the kept regions need to be one part. */
export function linksOf({ space, phi }: Iterate, usage: Float32Array): number[] {
  const { kept, least, wall } = space.bounds;
  const steps = stepsOn(space);
  const isIdle = (node: number): boolean => usage[node] < BEARING && least[node] <= 0;
  const parents = new Int32Array(phi.length);
  let front = kept.slice(0, 1);
  for (const root of front) parents[root] = -1;
  while (front.length > 0) {
    const next: number[] = [];
    for (let node = front.pop(); node !== undefined; node = front.pop()) {
      for (const step of steps) {
        const other = node + step;
        if (parents[other] !== 0 || !(phi[other] > 0 && wall[other] > 0)) continue;
        parents[other] = node;
        (isIdle(other) ? next : front).push(other);
      }
    }
    front = next;
  }
  const links: number[] = [];
  for (let node of kept) {
    while (parents[node] > 0) {
      if (isIdle(node)) links.push(node);
      [parents[node], node] = [0, parents[node]];
    }
  }
  return links;
}

/** How many of the kept nodes are not of one piece that a support holds. The analysis would miss a gap within one of its cells. */
export function countAdrift(space: ShapeSpace, phi: Float32Array): number {
  const { anchors, kept, wall } = space.bounds;
  const piece = flood(space, kept.slice(0, 1), (node) => phi[node] > 0 && wall[node] > 0);
  const isHeld = anchors.some((node) => piece[node]);
  return kept.reduce((count, node) => count + +!(isHeld && piece[node]), 0);
}

/** φ without the pieces that hold nothing kept, or if nothing is kept, no support. In place. */
export function dropLoosePieces(space: ShapeSpace, phi: Float32Array): Float32Array {
  const { kept, anchors, wall } = space.bounds;
  const isSolid = (node: number): boolean => phi[node] > 0 && wall[node] > 0;
  const held = anchors.filter(isSolid);
  if (kept.length + held.length === 0) return phi;
  const joined = flood(space, kept.length > 0 ? kept : held, isSolid);
  for (let node = 0; node < phi.length; node++)
    if (!joined[node] && isSolid(node)) phi[node] = -0.5;
  return phi;
}

/** In cells of φ. The steps are too smooth to close a hole with a smaller radius. */
const PINHOLE = 1.2;

/** φ without its pinholes. In place. */
export function fillPinholes(space: ShapeSpace, phi: Float32Array): Float32Array {
  const { wall } = space.bounds;
  const isShallow = (node: number): boolean =>
    phi[node] <= 0 && phi[node] > -PINHOLE && wall[node] > 0;
  const steps = stepsOn(space);
  const isOpen = (node: number): boolean => phi[node] <= -PINHOLE || wall[node] <= 0;
  const shallow: number[] = [];
  for (let node = 0; node < phi.length; node++) if (isShallow(node)) shallow.push(node);
  const rim = shallow.filter((node) => steps.some((step) => isOpen(node + step)));
  const reached = flood(space, rim, isShallow);
  for (const node of shallow) if (!reached[node]) phi[node] = 0.5;
  return phi;
}
