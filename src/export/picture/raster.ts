/** What each pixel sees. */
export interface Raster {
  /** Infinite where it sees nothing. */
  readonly depths: Float32Array;
  /** Which triangle, or −1. */
  readonly triangles: Int32Array;
}

/** Where the edge from the upper vertex to the lower crosses a row. Its two triangles agree on that. */
function crossing(points: Float64Array, upper: number, lower: number, y: number): number {
  const drop = points[lower + 1] - points[upper + 1];
  const share = drop > 0 ? (y - points[upper + 1]) / drop : 0;
  return points[upper] + share * (points[lower] - points[upper]);
}

function fill(
  { depths, triangles }: Raster,
  width: number,
  points: Float64Array,
  corners: Uint32Array,
  triangle: number,
): void {
  const a = 3 * corners[3 * triangle];
  const b = 3 * corners[3 * triangle + 1];
  const c = 3 * corners[3 * triangle + 2];
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const doubleArea = ux * vy - uy * vx;
  if (doubleArea >= 0) return;
  const uz = points[b + 2] - points[a + 2];
  const vz = points[c + 2] - points[a + 2];
  const alongX = (uz * vy - vz * uy) / doubleArea;
  const alongY = (vz * ux - uz * vx) / doubleArea;

  const upper = uy < 0 ? b : a;
  const lower = a + b - upper;
  const top = points[c + 1] < points[upper + 1] ? c : upper;
  const bottom = points[c + 1] >= points[lower + 1] ? c : lower;
  const middle = a + b + c - top - bottom;
  for (let y = Math.ceil(points[top + 1]); y <= points[bottom + 1]; y++) {
    const one = crossing(points, top, bottom, y);
    const other =
      y < points[middle + 1]
        ? crossing(points, top, middle, y)
        : crossing(points, middle, bottom, y);
    const left = Math.ceil(Math.min(one, other));
    const last = (width * y + Math.floor(Math.max(one, other))) | 0;
    let depth = points[a + 2] + alongX * (left - points[a]) + alongY * (y - points[a + 1]);
    for (let pixel = (width * y + left) | 0; pixel <= last; pixel++, depth += alongX) {
      if (depth >= depths[pixel]) continue;
      depths[pixel] = depth;
      triangles[pixel] = triangle;
    }
  }
}

/** Takes points in pixels: x to the right, y down, z away from the eye. */
export function rasterize(
  width: number,
  height: number,
  points: Float64Array,
  triangles: Uint32Array,
): Raster {
  const raster = {
    depths: new Float32Array(width * height).fill(Infinity),
    triangles: new Int32Array(width * height).fill(-1),
  };
  for (let triangle = 0; triangle < triangles.length / 3; triangle++)
    fill(raster, width, points, triangles, triangle);
  return raster;
}
