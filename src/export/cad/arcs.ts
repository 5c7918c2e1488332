import { distance, type Point } from '../../problem/cad/curves.ts';
import { areaOf, type Polygon } from '../../problem/cad/polygons.ts';

export interface Circle {
  readonly centre: Point;
  readonly radius: number;
}

/** A circle of the problem, which the outline follows by chords that lie up to `sag` off it. */
export type KnownCircle = Circle & { readonly sag: number };

/** A line, or an arc that turns by `sweep`, anticlockwise if that is above zero. */
export interface Span {
  readonly from: Point;
  readonly to: Point;
  readonly sweep: number;
  /** Absent for a line. A whole circle is one span, which ends where it begins. */
  readonly circle?: Circle;
}

/** In cells: how far a fitted curve may stray, and a point from a line that it is meant to be on. */
const [TOLERANCE, EXACT] = [0.005, 5e-4];
/** In cells. A whole outline this near to a circle is a bore that came as a polygon. */
const ROUND = 0.03;
/** In cells. A straight stretch of this length is a seat, and stays just where it is. */
const LEAST_SEAT = 2;
/** In radians. A shorter stretch along a known circle may only touch it. */
const LEAST_SWEEP = 0.3;

const middleOf = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const offCircle = ({ centre, radius }: Circle, point: Point): number =>
  Math.abs(distance(point, centre) - radius);

/** The corners of a chain and the middles of its sides. */
const samplesOf = (chain: Polygon): Point[] =>
  chain.flatMap((point, i) => [point, middleOf(point, chain[i - 1] ?? point)]);

function offLine(from: Point, to: Point, [x, y]: Point): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const along = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy);
  const share = Math.min(Math.max(along, 0), 1);
  return distance([x, y], [from[0] + share * dx, from[1] + share * dy]);
}

function spanOf(from: Point, to: Point, sweep: number): Span {
  const [[x, y], lean] = [middleOf(from, to), 0.5 / Math.tan(sweep / 2)];
  const centre: Point = [x - lean * (to[1] - from[1]), y + lean * (to[0] - from[0])];
  return { from, to, sweep, circle: { centre, radius: distance(from, centre) } };
}

/** The line or arc between a chain's ends that encloses the same area, if it stays near the chain. */
function fitSpan(chain: Polygon, tolerance: number): Span | undefined {
  const [from, to] = [chain[0], chain[chain.length - 1]];
  const [area, chord] = [areaOf(chain), distance(from, to)];
  const isStraight =
    Math.abs(area) <= 0.1 * tolerance * chord &&
    chain.every((point) => offLine(from, to, point) <= tolerance);
  if (isStraight) return { from, to, sweep: 0 };
  // A circular segment of sweep θ has the area c²(θ − sin θ) / (8 sin²(θ/2)).
  let [low, high] = [1e-3, Math.PI];
  for (let step = 0; step < 40; step++) {
    const sweep = (low + high) / 2;
    const held = (chord ** 2 * (sweep - Math.sin(sweep))) / (8 * Math.sin(sweep / 2) ** 2);
    if (held < Math.abs(area)) low = sweep;
    else high = sweep;
  }
  const span = spanOf(from, to, area < 0 ? -low : low);
  const circle = span.circle as Circle;
  return samplesOf(chain).every((point) => offCircle(circle, point) <= tolerance)
    ? span
    : undefined;
}

/** Whether a span stays within an outline's box, so that the part keeps its size. */
function staysWithin(
  { from, to, sweep, circle }: Span,
  box: readonly (readonly number[])[],
): boolean {
  return box.every((ends, axis) =>
    ends.every((end, side) => {
      if (!circle) return true;
      const [{ centre, radius }, sign] = [circle, 2 * side - 1];
      const [x, y] = centre.with(axis, centre[axis] + sign * radius);
      const isOnArc = areaOf([from, [x, y], to]) * sweep > 0;
      return !isOnArc || sign * ([x, y][axis] - end) <= 0;
    }),
  );
}

/** The last count from 1 to `most` that passes a test, found by doubling and then halving. */
function longest(most: number, passes: (count: number) => boolean): number {
  let [good, bad] = [1, most + 1];
  while (bad - good > 1) {
    const count = Math.min(2 * good, (good + bad) >> 1);
    if (passes(count)) good = count;
    else bad = count;
  }
  return good;
}

function sweepAbout({ centre: [x, y] }: Circle, chain: Polygon): number {
  return chain.slice(1).reduce((sum, [u, v], i) => {
    const [a, b, c, d] = [chain[i][0] - x, chain[i][1] - y, u - x, v - y];
    return sum + Math.atan2(a * d - b * c, a * c + b * d);
  }, 0);
}

/** The circle of the polygon's area about its centroid. */
function circleLike(ring: Polygon): Circle {
  const area = areaOf(ring);
  const [x, y] = [0, 1].map((k) =>
    ring.slice(1).reduce((sum, b, i) => {
      const share = areaOf([ring[0], ring[i], b]) / area;
      return sum + (share * (ring[0][k] + ring[i][k] + b[k])) / 3;
    }, 0),
  );
  return { centre: [x, y], radius: Math.sqrt(Math.abs(area) / Math.PI) };
}

/** The sharpest corner, at which no line or arc is cut in two. */
function sharpestOf(loop: Polygon): number {
  const turns = loop.map((b, i) => {
    const [a, c] = [loop.at(i - 1) as Point, loop[(i + 1) % loop.length]];
    return Math.abs(areaOf([a, b, c])) / (distance(a, b) * distance(b, c));
  });
  return turns.reduce((best, turn, i) => (turn > turns[best] ? i : best), 0);
}

/** A closed outline as few lines and arcs. Seats and the problem's own circles come first. */
export function fitLoop(given: Polygon, known: readonly KnownCircle[], cellSize: number): Span[] {
  const [tolerance, exact] = [TOLERANCE * cellSize, EXACT * cellSize];
  const loop = given.filter((point, i) => distance(point, given.at(i - 1) as Point) > exact);
  if (loop.length < 3) return [];
  const follows = (circle: KnownCircle, chain: Polygon): boolean =>
    samplesOf(chain).every((point) => offCircle(circle, point) <= circle.sag);
  const start = sharpestOf(loop);
  const ring = [...loop.slice(start), ...loop.slice(0, start + 1)];
  const whole = [...known, { ...circleLike(ring), sag: ROUND * cellSize }].find((each) =>
    follows(each, ring),
  );
  if (whole) {
    const from: Point = [whole.centre[0] + whole.radius, whole.centre[1]];
    return [{ from, to: from, sweep: 2 * Math.PI * Math.sign(areaOf(ring)), circle: whole }];
  }

  // No span takes the whole ring, which would leave it no chord.
  const chainAt = (at: number, count: number): Polygon => ring.slice(at, at + count + 1);
  const reach = (at: number, end: number, passes: (chain: Polygon) => boolean): Polygon =>
    chainAt(
      at,
      longest(Math.min(end - at, loop.length - 1), (count) => passes(chainAt(at, count))),
    );
  const exactAt = (at: number): [Span, number] | undefined => {
    const from = ring[at];
    for (const circle of known.filter((each) => follows(each, chainAt(at, 1)))) {
      const chain = reach(at, loop.length, (each) => follows(circle, each));
      const [to, turn] = [chain[chain.length - 1], sweepAbout(circle, chain)];
      if (Math.abs(turn) < LEAST_SWEEP) continue;
      // Its ends lie on chords. It keeps them and the radius, unless that would move its centre.
      const short = 2 * Math.asin(distance(from, to) / (2 * circle.radius));
      const sweep = Math.sign(turn) * (Math.abs(turn) > Math.PI ? 2 * Math.PI - short : short);
      const span = spanOf(from, to, sweep);
      const isKept = distance((span.circle as Circle).centre, circle.centre) < 3 * circle.sag;
      return [isKept ? span : spanOf(from, to, turn), chain.length - 1];
    }
    const chain = reach(at, loop.length, (each) =>
      each.every((point) => offLine(from, each[each.length - 1], point) <= exact),
    );
    const to = chain[chain.length - 1];
    const isSeat = distance(from, to) >= LEAST_SEAT * cellSize;
    return isSeat ? [{ from, to, sweep: 0 }, chain.length - 1] : undefined;
  };

  const box = [0, 1].map((axis) =>
    [Math.min, Math.max].map((most) => loop.reduce((end, p) => most(end, p[axis]), loop[0][axis])),
  );
  const fits = (chain: Polygon): boolean => {
    const span = fitSpan(chain, tolerance);
    return span !== undefined && staysWithin(span, box);
  };
  const spans: Span[] = [];
  for (let at = 0, free = 0; free < loop.length;) {
    const found = at < loop.length ? exactAt(at) : undefined;
    if (!found && at++ < loop.length) continue;
    for (const end = Math.min(at, loop.length); free < end;) {
      const chain = reach(free, end, fits);
      spans.push(fitSpan(chain, tolerance) as Span);
      free += chain.length - 1;
    }
    if (found) spans.push(found[0]);
    free = at += found?.[1] ?? 0;
  }
  return spans;
}
