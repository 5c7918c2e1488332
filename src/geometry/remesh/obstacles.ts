import { withRoom } from '../growing.ts';
import { GONE, type HalfEdges } from './half-edges.ts';
import { crosses, Triangle } from './triangle.ts';

/** A face whose normal has a greater cosine with a patch's faces its way: another sheet lies between. */
const SAME_WAY = 0.6;

/** The faces of a mesh in hashed bins, to find those that a change would run into. */
export class Obstacles {
  readonly #mesh: HalfEdges;
  readonly #scale: number;
  readonly #heads: Int32Array;
  /** Pairs of a face and the next entry of its bin. A face stays listed where it once was. */
  #entries = new Int32Array(1024);
  #count = 0;
  /** For each face, its unit normal and the low and high corners of its box. */
  #records = new Float32Array(1024);
  #visits = new Uint32Array(1024);
  #visit = 0;
  readonly #box = new Float64Array(6);
  readonly #triangle = new Triangle();

  constructor(mesh: HalfEdges, binSize: number) {
    this.#mesh = mesh;
    this.#scale = 1 / binSize;
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(mesh.faces + 2))).fill(-1);
    for (let face = 0; face < mesh.faces; face++)
      if (mesh.starts[3 * face] !== GONE) this.update(face);
  }

  /** Takes note of a face that is new or has changed. */
  update(face: number): void {
    const { positions, starts, faces } = this.#mesh;
    const records = (this.#records = withRoom(this.#records, 9 * faces));
    this.#visits = withRoom(this.#visits, faces);
    const box = this.#enclose(starts, 3 * face, 3 * face + 3);
    const scale = this.#scale;
    const at = 9 * face;
    const isListed = records[at] !== 0 || records[at + 1] !== 0 || records[at + 2] !== 0;
    for (let z = Math.floor(box[2] * scale); z <= box[5] * scale; z++) {
      const hadZ = isListed && z + 1 > records[at + 5] * scale && z < records[at + 8] * scale;
      for (let y = Math.floor(box[1] * scale); y <= box[4] * scale; y++) {
        const hadY = hadZ && y + 1 > records[at + 4] * scale && y < records[at + 7] * scale;
        for (let x = Math.floor(box[0] * scale); x <= box[3] * scale; x++) {
          if (hadY && x + 1 > records[at + 3] * scale && x < records[at + 6] * scale) continue;
          const bin = this.#binOf(x, y, z);
          this.#entries = withRoom(this.#entries, this.#count + 2);
          this.#entries[this.#count] = face;
          this.#entries[this.#count + 1] = this.#heads[bin];
          this.#heads[bin] = this.#count;
          this.#count += 2;
        }
      }
    }
    const normal = this.#triangle.load(
      positions,
      starts[3 * face],
      starts[3 * face + 1],
      starts[3 * face + 2],
    );
    const size = normal.size || 1;
    records[at] = normal.x / size;
    records[at + 1] = normal.y / size;
    records[at + 2] = normal.z / size;
    for (let k = 0; k < 6; k++) records[at + 3 + k] = box[k];
  }

  /** Whether `count` corners' triangles would cross a face, other than the `replaced` ones. */
  obstruct(
    corners: Int32Array,
    count: number,
    replaced: Int32Array,
    replacedCount: number,
  ): boolean {
    const { positions, starts } = this.#mesh;
    const [records, entries, visits] = [this.#records, this.#entries, this.#visits];
    const visit = ++this.#visit;
    let [nx, ny, nz] = [0, 0, 0];
    for (let i = 0; i < replacedCount; i++) {
      visits[replaced[i]] = visit;
      nx += records[9 * replaced[i]] / replacedCount;
      ny += records[9 * replaced[i] + 1] / replacedCount;
      nz += records[9 * replaced[i] + 2] / replacedCount;
    }
    const box = this.#enclose(corners, 0, count);
    const scale = this.#scale;
    for (let z = Math.floor(box[2] * scale); z <= box[5] * scale; z++) {
      for (let y = Math.floor(box[1] * scale); y <= box[4] * scale; y++) {
        for (let x = Math.floor(box[0] * scale); x <= box[3] * scale; x++) {
          for (
            let entry = this.#heads[this.#binOf(x, y, z)];
            entry >= 0;
            entry = entries[entry + 1]
          ) {
            const face = entries[entry];
            const at = 9 * face;
            if (nx * records[at] + ny * records[at + 1] + nz * records[at + 2] > SAME_WAY) continue;
            if (visits[face] === visit || starts[3 * face] === GONE) continue;
            visits[face] = visit;
            let isApart = false;
            for (let k = 0; k < 3; k++)
              isApart ||= records[at + 3 + k] > box[3 + k] || records[at + 6 + k] < box[k];
            for (let first = 0; first < count && !isApart; first += 3) {
              if (crosses(positions, corners, first, starts, 3 * face)) return true;
              if (crosses(positions, starts, 3 * face, corners, first)) return true;
            }
          }
        }
      }
    }
    return false;
  }

  #binOf(x: number, y: number, z: number): number {
    return (x + Math.imul(y, 1021) + Math.imul(z, 1058873)) & (this.#heads.length - 1);
  }

  #enclose(corners: Int32Array, start: number, end: number): Float64Array {
    const p = this.#mesh.positions;
    const box = this.#box;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const c = p[3 * corners[i] + k];
        if (c < low) low = c;
        if (c > high) high = c;
      }
      box[k] = low;
      box[k + 3] = high;
    }
    return box;
  }
}
