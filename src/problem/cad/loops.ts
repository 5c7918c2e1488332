import { distance, type Curve, type Point } from './curves.ts';

/** Curves of which each begins where the one before ends, and the first where the last ends. */
export type Loop = readonly Curve[];

/** An end that meets no other, and the nearest one like it, unless it is the same curve's. */
export interface Gap {
  readonly at: Point;
  readonly nearest?: Point;
}

/** As shares of the drawing's size. The nearest ends are joined first, so short curves survive. */
const TOLERANCES = [1e-9, 1e-7, 1e-5, 1e-4, 1e-3];
/** Of the ends within one tolerance of each other, so many are compared. */
const MOST_RIVALS = 32;

const lengthOf = (curve: Curve): number =>
  curve.reduce((sum, point, i) => sum + distance(point, curve[i - 1] ?? point), 0);

/** Leaves out points, and curves that are drawn again, in either direction. */
function distinct(curves: readonly Curve[], size: number): Curve[] {
  const keyOf = (point: Point): string => point.map((c) => Math.round((c / size) * 1e6)).join();
  const seen = new Set<string>();
  return curves.filter((curve) => {
    const half = (curve.length - 1) / 2;
    const marks = [0, Math.floor(half), Math.ceil(half), 2 * half].map((i) => keyOf(curve[i]));
    const key = `${marks.sort().join(' ')} ${curve.length}`;
    return lengthOf(curve) > TOLERANCES[0] * size && !seen.has(key) && seen.add(key);
  });
}

/** For each end the one that it is joined to, or −1. Curve i has the ends 2i and 2i + 1. */
function matchEnds(curves: readonly Curve[], ends: readonly Point[], size: number): Int32Array {
  const partners = new Int32Array(ends.length).fill(-1);
  for (const tolerance of TOLERANCES.map((share) => share * size)) {
    const squares = new Map<string, number[]>();
    const pairs: [gap: number, a: number, b: number][] = [];
    ends.forEach((point, end) => {
      if (partners[end] >= 0) return;
      const [x, y] = point.map((c) => Math.floor(c / tolerance));
      for (let k = 0; k < 9; k++) {
        for (const other of squares.get(`${x + (k % 3) - 1} ${y + Math.floor(k / 3) - 1}`) ?? []) {
          const gap = distance(point, ends[other]);
          const isStub = other === (end ^ 1) && lengthOf(curves[end >> 1]) < 2 * gap;
          if (gap <= tolerance && !isStub) pairs.push([gap, other, end]);
        }
      }
      const square = squares.get(`${x} ${y}`) ?? [];
      if (square.length < MOST_RIVALS) squares.set(`${x} ${y}`, [...square, end]);
    });
    for (const [, a, b] of pairs.sort((p, q) => p[0] - q[0])) {
      if (partners[a] < 0 && partners[b] < 0) [partners[a], partners[b]] = [b, a];
    }
  }
  return partners;
}

/** Joins loose curves end to end. `size` is the longer side of the box around them. */
export function joinLoops(given: readonly Curve[], size: number): Loop[] | Gap {
  const curves = distinct(given, size);
  const ends = curves.flatMap((curve) => [curve[0], curve[curve.length - 1]]);
  const partners = matchEnds(curves, ends, size);
  const isUsed = new Uint8Array(curves.length);
  const chainFrom = (first: number): Curve[] => {
    const chain: Curve[] = [];
    for (let end = first; end >= 0 && !isUsed[end >> 1]; end = partners[end ^ 1]) {
      isUsed[end >> 1] = 1;
      const curve = end % 2 ? curves[end >> 1].toReversed() : curves[end >> 1];
      chain.push(partners[end] < 0 ? curve : curve.with(0, ends[partners[end]]));
    }
    return chain;
  };
  // A speck within the tolerance is no outline, open or closed.
  const isSpeck = (chain: Loop): boolean =>
    chain.reduce((sum, curve) => sum + lengthOf(curve), 0) < Math.max(...TOLERANCES) * size;

  const loose = [...partners.keys()].filter((end) => partners[end] < 0);
  const open = loose.find((end) => !isSpeck(chainFrom(end)));
  if (open === undefined) {
    return curves.map((_, i) => chainFrom(2 * i)).filter((loop) => !isSpeck(loop));
  }
  const gapTo = (end: number): number =>
    end === open ? Infinity : distance(ends[end], ends[open]);
  const nearest = loose.reduce((best, end) => (gapTo(end) < gapTo(best) ? end : best));
  const isStray = nearest === (open ^ 1) && curves[open >> 1].length === 2;
  return { at: ends[open], nearest: isStray ? undefined : ends[nearest] };
}
