import { countOf, indexOf, stridesOf, type Triple } from '../../grid/grid.ts';

/** For each node of a grid, the nearest of a cloud of points within a reach. Lengths are in cells. */
export class NearestPoints {
  /** For each node, the square of that distance, or else of the reach. */
  readonly squares: Float32Array;
  /** And where that point starts in `points`, or −1. */
  readonly owners: Int32Array;
  /** Three coordinates each. */
  readonly points: Float32Array;
  private readonly shape: Triple;

  constructor(shape: Triple, points: Float32Array, reach: number) {
    [this.shape, this.points] = [shape, points];
    this.squares = new Float32Array(countOf(shape)).fill(reach ** 2);
    this.owners = new Int32Array(this.squares.length).fill(-1);
    for (let point = 0; point < points.length; point += 3) {
      for (let corner = 0; corner < 8; corner++) {
        const x = this.cornerOf(points[point], corner, 0);
        const y = this.cornerOf(points[point + 1], corner, 1);
        const z = this.cornerOf(points[point + 2], corner, 2);
        this.offer(indexOf(shape, x, y, z), point, x, y, z);
      }
    }
    for (let octant = 0; octant < 8; octant++) {
      const ways = shape.map((_, axis) => ((octant >> axis) & 1 ? -1 : 1));
      if (ways.every((way, axis) => way > 0 || shape[axis] > 1)) this.sweep(ways);
    }
  }

  /** Where the point starts that is nearest to any place, or −1. */
  nearestTo(x: number, y: number, z: number): number {
    let [best, least] = [-1, Infinity];
    for (let corner = 0; corner < 8; corner++) {
      const node = indexOf(
        this.shape,
        this.cornerOf(x, corner, 0),
        this.cornerOf(y, corner, 1),
        this.cornerOf(z, corner, 2),
      );
      const point = this.owners[node];
      const square = point < 0 || point === best ? Infinity : this.squareTo(point, x, y, z);
      if (square < least) [best, least] = [point, square];
    }
    return best;
  }

  squareTo(point: number, x: number, y: number, z: number): number {
    const { points } = this;
    return (points[point] - x) ** 2 + (points[point + 1] - y) ** 2 + (points[point + 2] - z) ** 2;
  }

  private cornerOf(place: number, corner: number, axis: number): number {
    return Math.min(Math.max(Math.floor(place) + ((corner >> axis) & 1), 0), this.shape[axis] - 1);
  }

  private offer(node: number, point: number, x: number, y: number, z: number): void {
    if (point < 0 || point === this.owners[node]) return;
    const square = this.squareTo(point, x, y, z);
    if (square >= this.squares[node]) return;
    this.squares[node] = square;
    this.owners[node] = point;
  }

  /** Offers each node the points of the neighbours that came before it, going these ways along the axes. */
  private sweep(ways: readonly number[]): void {
    const { owners, shape } = this;
    const [i, j, k] = ways;
    const [, row, layer] = stridesOf(shape);
    const [x0, y0, z0] = shape.map((count, axis) => (ways[axis] > 0 ? 0 : count - 1));
    for (let z = z0; z >= 0 && z < shape[2]; z += k) {
      for (let y = y0; y >= 0 && y < shape[1]; y += j) {
        for (
          let x = x0, node = indexOf(shape, x, y, z);
          x >= 0 && x < shape[0];
          x += i, node += i
        ) {
          if (x !== x0) this.offer(node, owners[node - i], x, y, z);
          if (y !== y0) this.offer(node, owners[node - j * row], x, y, z);
          if (z !== z0) this.offer(node, owners[node - k * layer], x, y, z);
        }
      }
    }
  }
}
