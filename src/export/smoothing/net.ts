/** How far a vertex may stray along each axis, in cells. Below 1/2, so that no two can meet. */
export const REACH = 0.47;

/** How far a face may sink into a member that is one cell thick. */
export const THIN_REACH = 0.2;

/** Where cells touch at an edge or corner only, each side's vertex stays this far from it. */
export const PINCH_GAP = 0.05;

/**
 * The stepped boundary of a design, with the room that each vertex has to move.
 * Lengths are in cells, and each vertex has three coordinates, in 2D too.
 */
export interface Net {
  readonly rest: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** Vertex v is drawn towards `links[linkStarts[v]]` up to `links[linkStarts[v + 1] - 1]`. */
  readonly linkStarts: Uint32Array;
  readonly links: Uint32Array;
}

/** Segments, triangles or quads, anticlockwise seen from outside. */
export interface Facets {
  readonly arity: 2 | 3 | 4;
  readonly corners: Uint32Array;
}

export function clampToRoom({ low, high }: Net, coordinate: number, value: number): number {
  return Math.min(high[coordinate], Math.max(low[coordinate], value));
}

/** The positions nearest to rest that the net allows. */
export function startPositions(net: Net): Float64Array {
  return net.rest.map((value, coordinate) => clampToRoom(net, coordinate, value));
}

/** Each vertex's share of the outward area: the gradient of the enclosed volume. */
export function vertexAreas({ arity, corners }: Facets, p: Float64Array): Float64Array {
  const areas = new Float64Array(p.length);
  for (let first = 0; first < corners.length; first += arity) {
    const a = 3 * corners[first];
    const b = 3 * corners[first + 1];
    let x = p[b + 1] - p[a + 1];
    let y = p[a] - p[b];
    let z = 0;
    if (arity > 2) {
      // Half the cross product of the diagonals. A triangle is a quad with d = a.
      const c = 3 * corners[first + 2];
      const d = arity === 4 ? 3 * corners[first + 3] : a;
      const ux = p[c] - p[a];
      const uy = p[c + 1] - p[a + 1];
      const uz = p[c + 2] - p[a + 2];
      const vx = p[d] - p[b];
      const vy = p[d + 1] - p[b + 1];
      const vz = p[d + 2] - p[b + 2];
      x = (uy * vz - uz * vy) / 2;
      y = (uz * vx - ux * vz) / 2;
      z = (ux * vy - uy * vx) / 2;
    }
    for (let corner = first; corner < first + arity; corner++) {
      const at = 3 * corners[corner];
      areas[at] += x / arity;
      areas[at + 1] += y / arity;
      areas[at + 2] += z / arity;
    }
  }
  return areas;
}

/** Unit normals. On a curve, where a vertex has two links or none, only free axes count. */
export function unitNormals({ low, high, linkStarts }: Net, areas: Float64Array): Float64Array {
  const normals = areas.slice();
  for (let vertex = 0, at = 0; at < normals.length; vertex++, at += 3) {
    const isOnCurve = linkStarts[vertex + 1] - linkStarts[vertex] <= 2;
    let squaredLength = 0;
    for (let i = at; i < at + 3; i++) {
      if (isOnCurve && low[i] === high[i]) normals[i] = 0;
      squaredLength += normals[i] * normals[i];
    }
    const scale = squaredLength > 1e-12 ? 1 / Math.sqrt(squaredLength) : 0;
    for (let i = at; i < at + 3; i++) normals[i] *= scale;
  }
  return normals;
}
