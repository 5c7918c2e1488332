import svgPath from 'svgpath';
import type { Attributes } from '../mesh/xml.ts';
import { quote, refuse } from '../messages.ts';
import { apply, arc, bezier, compose, distance, moved, scaled, turned } from './curves.ts';
import type { Affine, Curve, Point } from './curves.ts';

/** CSS pixels in each unit. */
export const PIXELS = new Map(
  Object.entries({ px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16 }),
);

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

export const numbersOf = (text = ''): number[] => (text.match(NUMBER) ?? []).map(Number);
export const unitOf = (text = ''): string => text.trim().slice(-2).toLowerCase();

/** In user units. A share of the page, or of a font's size, is no length of a part. */
export function lengthOf(text = '0'): number {
  const size = PIXELS.get(unitOf(text));
  return size ? size * Number(text.trim().slice(0, -2)) : Number(text);
}

export function transformOf(text = '', where: string): Affine {
  const steps = text.split(')').filter((step) => /[^\s,]|^none/.test(step) && step !== 'none');
  return steps.reduce<Affine>(
    (outer, step) => {
      const [name, values] = step.split('(');
      const [a, b, c, d, e, f] = numbersOf(values);
      const tangent = Math.tan((a * Math.PI) / 180);
      const maps = new Map<string, Affine>([
        ['matrix', [a, b, c, d, e, f]],
        ['translate', moved(a, b ?? 0)],
        ['scale', scaled(a, b ?? a)],
        ['rotate', compose(moved(b ?? 0, c ?? 0), turned(a), moved(-(b ?? 0), -(c ?? 0)))],
        ['skewX', [1, 0, tangent, 1, 0, 0]],
        ['skewY', [1, tangent, 0, 1, 0, 0]],
      ]);
      const map = maps.get(name.replace(',', '').trim());
      return map ? compose(outer, map) : refuse(where, `has the unknown transform ${quote(step)}`);
    },
    scaled(1, 1),
  );
}

/** By the conversion from end points to a centre, on the ellipse made a unit circle. */
function ellipticalArc(
  from: Point,
  to: Point,
  [rx, ry, tilt, isLarge, isPositive]: number[],
): Curve {
  if (rx * ry === 0 || distance(from, to) === 0) return [from, to];
  const [a, b] = [Math.abs(rx), Math.abs(ry)];
  const toUnit = compose(scaled(0.5 / a, 0.5 / b), turned(-tilt));
  const [x, y] = apply(toUnit, [from[0] - to[0], from[1] - to[1]]);
  const growth = Math.max(1, Math.hypot(x, y));
  const half = Math.hypot(x, y) / growth;
  const lean = (isLarge === isPositive ? -1 : 1) * Math.sqrt(1 / half ** 2 - 1);
  const middle = moved((from[0] + to[0]) / 2, (from[1] + to[1]) / 2);
  const frame = compose(middle, turned(tilt), scaled(a, b), moved(lean * y, -lean * x));
  const short = 2 * Math.asin(half);
  const sweep = (isPositive ? 1 : -1) * (isLarge ? 2 * Math.PI - short : short);
  const start = Math.atan2(y + lean * x, x - lean * y);
  return [from, ...arc(compose(frame, scaled(growth, growth)), start, sweep).slice(1, -1), to];
}

/** A fill closes what its path leaves open, so with `closes` each subpath ends at its start. */
function* pathCurves(data: string, closes: boolean, where: string): Generator<Curve> {
  const path = svgPath(data);
  if (path.err) refuse(where, `is damaged: a path cannot be read (${path.err})`);
  let [start, at]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  for (const [command, ...values] of path.abs().unshort().segments) {
    const from = at;
    if (command === 'M' && closes) yield [from, start];
    if (command === 'H') at = [values[0] as number, at[1]];
    else if (command === 'V') at = [at[0], values[0] as number];
    else at = values.length > 0 ? (values.slice(-2) as [number, number]) : start;
    if (command === 'M') start = at;
    else if (command === 'A') yield ellipticalArc(from, at, values);
    else if (command === 'C' || command === 'Q') yield bezier([from, ...pairsOf(values)]);
    else yield [from, at];
  }
  if (closes) yield [at, start];
}

function pairsOf(values: readonly number[]): Point[] {
  return values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]] as const]));
}

function rectangle([x, y, width, height]: number[], radii: number[]): string {
  const [a, b] = [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  const corner = (dx: number, dy: number): string => `a${a} ${b} 0 0 1 ${dx} ${dy}`;
  const [across, down] = [width - 2 * a, height - 2 * b];
  return (
    `M${x + a} ${y}h${across}${corner(a, b)}v${down}${corner(-a, b)}` +
    `h${-across}${corner(-a, -b)}v${-down}${corner(a, -b)}`
  );
}

/** The curves that an element draws. Text, images and the like have none. */
export function curvesOf(
  tag: string,
  attributes: Attributes,
  isFilled: boolean,
  where: string,
): Iterable<Curve> {
  const lengths = (...names: string[]): number[] =>
    names.map((name) => {
      const value = lengthOf(attributes(name));
      if (Number.isFinite(value)) return value;
      refuse(where, `has a ${tag} whose ${name} is ${quote(attributes(name) ?? '')}, not a length`);
    });
  const radii = (): number[] =>
    lengths(attributes('rx') ? 'rx' : 'ry', attributes('ry') ? 'ry' : 'rx');
  switch (tag) {
    case 'path':
      return pathCurves(attributes('d') ?? '', isFilled, where);
    case 'polygon':
    case 'polyline': {
      const points = attributes('points')?.trim();
      return points ? pathCurves(`M${points}`, isFilled || tag === 'polygon', where) : [];
    }
    case 'line':
      return [pairsOf(lengths('x1', 'y1', 'x2', 'y2'))];
    case 'rect':
      return pathCurves(rectangle(lengths('x', 'y', 'width', 'height'), radii()), false, where);
    case 'circle':
    case 'ellipse': {
      const [x, y] = lengths('cx', 'cy');
      const [a, b] = tag === 'circle' ? lengths('r', 'r') : radii();
      return [arc([a, 0, 0, b, x, y], 0, 2 * Math.PI)];
    }
  }
  return [];
}
