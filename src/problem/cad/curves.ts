import { LIMITS, requireAtMost } from '../limits.ts';
import { refuse } from '../messages.ts';

export type Point = readonly [x: number, y: number];

/** Points on one line, arc or spline of a drawing. */
export type Curve = readonly Point[];

/** The map (x, y) → (ax + cy + e, bx + dy + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** In radians. Chords this long lose 0.04% of a circle's area. */
const STEP = Math.PI / 64;
const LEAST_HALVINGS = 2;
const MOST_HALVINGS = 7;

export const moved = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const scaled = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];

export function turned(degrees: number): Affine {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  return [cos, sin, -sin, cos, 0, 0];
}

export function apply([a, b, c, d, e, f]: Affine, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The last map acts first. */
export function compose(...maps: Affine[]): Affine {
  return maps.reduce(
    (outer, [a, b, c, d, e, f]) => {
      const linear: Affine = [outer[0], outer[1], outer[2], outer[3], 0, 0];
      return [...apply(linear, [a, b]), ...apply(linear, [c, d]), ...apply(outer, [e, f])];
    },
    scaled(1, 1),
  );
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** An arc of the ellipse that `frame` makes of the unit circle. It sweeps at most one turn. */
export function arc(frame: Affine, start: number, sweep: number): Point[] {
  const steps = Math.min(Math.ceil(Math.abs(sweep) / STEP - 1e-9), (2 * Math.PI) / STEP) || 1;
  // A long and shallow arc would lose all of its bulge to one chord.
  const count = Math.max(steps, 2 ** LEAST_HALVINGS);
  return Array.from({ length: count + 1 }, (_, i) => {
    const angle = start + (sweep * i) / count;
    return apply(frame, [Math.cos(angle), Math.sin(angle)]);
  });
}

/** The arc between two points whose bulge, the tangent of a quarter of its sweep, is given. */
export function bulged(from: Point, to: Point, bulge: number): Curve {
  if (Math.abs(bulge) < 1e-7) return [from, to];
  const [dx, dy, lean] = [to[0] - from[0], to[1] - from[1], (1 / bulge - bulge) / 4];
  const [x, y] = [dx / 2 - lean * dy, dy / 2 + lean * dx];
  const frame: Affine = [-x, -y, y, -x, from[0] + x, from[1] + y];
  return [from, ...arc(frame, 0, 4 * Math.atan(bulge)).slice(1, -1), to];
}

/** A NURBS curve, by de Boor's algorithm. Each span is halved until its chords turn little. */
export function spline(
  degree: number,
  knots: readonly number[],
  controls: readonly Point[],
  weights: readonly number[] = [],
): Point[] {
  const at = (span: number, t: number): Point => {
    const rows = controls.slice(span - degree, span + 1).map(([x, y], j) => {
      const weight = weights[span - degree + j] ?? 1;
      return [weight * x, weight * y, weight];
    });
    for (let round = 1; round <= degree; round++) {
      for (let j = degree; j >= round; j--) {
        const low = knots[span - degree + j];
        const share = (t - low) / (knots[span + 1 + j - round] - low);
        rows[j] = rows[j].map((value, k) => (1 - share) * rows[j - 1][k] + share * value);
      }
    }
    const [x, y, weight] = rows[degree];
    return [x / weight, y / weight];
  };
  const points: Point[] = [];
  const halve = (span: number, from: number, to: number, end: Point, depth: number): void => {
    const [start, t] = [points[points.length - 1], (from + to) / 2];
    const middle = at(span, t);
    // An arc that turns by θ is longer over its middle than its chord, by θ²/32.
    const detour = distance(start, middle) + distance(middle, end);
    const isBent = detour > (1 + STEP ** 2 / 32) * distance(start, end);
    if (depth >= MOST_HALVINGS || !(isBent || depth < LEAST_HALVINGS)) return void points.push(end);
    halve(span, from, t, middle, depth + 1);
    halve(span, t, to, end, depth + 1);
  };
  for (let span = degree; span < controls.length && points.length <= LIMITS.curvePoints; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    if (!(to > from)) continue;
    if (points.length === 0) points.push(at(span, from));
    halve(span, from, to, at(span, to), 0);
  }
  return points;
}

export function bezier(controls: readonly Point[]): Point[] {
  const knots = [...controls.map(() => 0), ...controls.map(() => 1)];
  return spline(controls.length - 1, knots, controls);
}

/** The curves of a drawing as they are found, within the limits however often blocks repeat them. */
export class Drawing {
  readonly curves: Curve[] = [];
  /** The names of the layers or groups that hold curves. */
  readonly layers = new Set<string>();
  readonly #where: string;
  readonly #only: string | undefined;
  #points = 0;
  #uses = 0;
  #bytes = 0;

  /** With `only`, the curves of all other layers are left out. */
  constructor(where: string, only?: string) {
    this.#where = where;
    this.#only = only?.toLowerCase();
  }

  /** Counts one use of an entity of about so many bytes, within so many blocks or groups. */
  visit(depth: number, bytes: number): void {
    requireAtMost((this.#bytes += bytes), LIMITS.cadBytes, 'bytes, with each use', this.#where);
    requireAtMost(++this.#uses, LIMITS.objects, 'entities and uses of them', this.#where);
    requireAtMost(depth, LIMITS.nesting, 'levels of blocks or groups', this.#where);
  }

  add(curves: Iterable<Curve>, frame: Affine, layers: readonly string[]): void {
    const isWanted = !this.#only || layers.some((name) => name.toLowerCase() === this.#only);
    for (const curve of curves) {
      this.#points += curve.length;
      requireAtMost(this.#points, LIMITS.curvePoints, 'points on its curves', this.#where);
      for (const name of layers) this.layers.add(name);
      if (!isWanted || curve.length < 2) continue;
      const placed = curve.map((point) => apply(frame, point));
      // Areas must stay finite too.
      if (placed.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e100)) this.curves.push(placed);
      else refuse(this.#where, 'is damaged: a coordinate is not a finite number');
    }
  }
}
