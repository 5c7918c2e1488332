/** The measures of one triangle. An instance is loaded again and again, so that none is allocated. */
export class Triangle {
  /** The normal, of twice the area's length. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** Twice the area. */
  size = 0.5;
  /** The sine of the least angle. */
  quality = 0.5;
  /** The squared lengths of the side opposite the first corner, and of the longest. */
  base = 0.5;
  longest = 0.5;
  /** Where the coordinates of its corners start. */
  a = 0;
  b = 0;
  c = 0;

  load(p: Float64Array, first: number, second: number, third: number): this {
    const a = (this.a = 3 * first);
    const b = (this.b = 3 * second);
    const c = (this.c = 3 * third);
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = (this.x = uy * vz - uz * vy);
    const y = (this.y = uz * vx - ux * vz);
    const z = (this.z = ux * vy - uy * vx);
    const u = ux * ux + uy * uy + uz * uz;
    const v = vx * vx + vy * vy + vz * vz;
    const w = (this.base = (ux - vx) ** 2 + (uy - vy) ** 2 + (uz - vz) ** 2);
    const squaredSize = x * x + y * y + z * z;
    this.size = Math.sqrt(squaredSize);
    this.longest = u > v ? (u > w ? u : w) : v > w ? v : w;
    const sides = u <= v && u <= w ? v * w : v <= w ? u * w : u * v;
    this.quality = sides > 0 ? Math.sqrt(squaredSize / sides) : 0;
    return this;
  }

  /** The least altitude. */
  get width(): number {
    return this.size > 0 ? this.size / Math.sqrt(this.longest) : 0;
  }

  /** How far the step from one vertex to another rises along the normal, times `size`. */
  rise(p: Float64Array, from: number, to: number): number {
    const a = 3 * from;
    const b = 3 * to;
    return this.x * (p[b] - p[a]) + this.y * (p[b + 1] - p[a + 1]) + this.z * (p[b + 2] - p[a + 2]);
  }

  dot(other: Triangle): number {
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }
}

/** In cells. A vertex nearer than this to a plane lies in it. */
const TOUCHING = 1e-9;

const [plane, side] = [new Triangle(), new Triangle()];

/** Whether the segment from `from` to `to` passes through the triangle abc. */
function pierces(
  p: Float64Array,
  from: number,
  to: number,
  a: number,
  b: number,
  c: number,
): boolean {
  const before = plane.rise(p, a, from);
  const after = plane.rise(p, a, to);
  const margin = TOUCHING * plane.size;
  if (before * after >= 0 || Math.abs(before) < margin || Math.abs(after) < margin) return false;
  return (
    side.load(p, from, a, b).rise(p, from, to) * after >= 0 &&
    side.load(p, from, b, c).rise(p, from, to) * after >= 0 &&
    side.load(p, from, c, a).rise(p, from, to) * after >= 0
  );
}

/** Whether a side of the triangle at `one` passes through that at `other`, apart from shared corners. */
export function crosses(
  p: Float64Array,
  ones: Int32Array,
  one: number,
  others: Int32Array,
  other: number,
): boolean {
  const a = others[other];
  const b = others[other + 1];
  const c = others[other + 2];
  plane.load(p, a, b, c);
  for (let k = 0; k < 3; k++) {
    const from = ones[one + k];
    const to = ones[one + ((k + 1) % 3)];
    if (from === a || from === b || from === c || to === a || to === b || to === c) continue;
    if (pierces(p, from, to, a, b, c)) return true;
  }
  return false;
}
