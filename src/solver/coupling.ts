import { Matrix3, Vector3 } from 'three';
import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import type { NodalVector } from '../grid/model.ts';

/** A scalar matrix M = ∫ k·Nₐ·N_b over a region, by row and column, and where its nodes lie. */
export interface RegionMatrix {
  readonly rows: ReadonlyMap<number, ReadonlyMap<number, number>>;
  readonly positionOf: (node: number) => Vector3;
}

/** With more nodes than this, the rows of M stand in for those of the coupling in the smoother. */
const MOST_DENSE_NODES = 100;

/**
 * Makes a region move as one body. It stores ½(u − Πu)ᵀM(u − Πu), where Πu is the rigid motion that
 * fits u best there. It has no matrix, whose rounding would tie a slender part to the ground.
 */
export class RigidCoupling {
  /** Ascending. */
  readonly nodes: Uint32Array;
  private readonly rows: RegionMatrix['rows'];
  private readonly backend: Backend;
  private readonly variant: Variant;
  /** For each node: its place r from the centroid, Σ M_ab and Σ M_ab·r_b. */
  private readonly terms: readonly { arm: Vector3; mass: number; moment: Vector3 }[];
  private readonly mass: number;
  private readonly inverseInertia: Matrix3;
  private readonly arrays: Record<'indices' | 'weights' | 'geometry' | 'scratch', DeviceArray>;

  constructor(arena: Arena, { rows, positionOf }: RegionMatrix, variant: Variant) {
    const nodes = Uint32Array.from(rows.keys()).sort();
    const places = new Map(Array.from(nodes, (node, i) => [node, i]));
    const lists = Array.from(nodes, (node) => [...(rows.get(node) ?? [])]);
    const terms = lists.map((list, i) => ({
      arm: positionOf(nodes[i]),
      mass: list.reduce((sum, [, value]) => sum + value, 0),
      moment: new Vector3(),
    }));
    const mass = terms.reduce((sum, term) => sum + term.mass, 0);
    const centroid = terms.reduce(
      (sum, term) => sum.addScaledVector(term.arm, term.mass / mass),
      new Vector3(),
    );
    for (const { arm } of terms) arm.sub(centroid);
    const inertia = new Matrix3().multiplyScalar(0);
    const [starts, columns, weights]: number[][] = [[0], [], []];
    terms.forEach(({ arm, moment }, i) => {
      for (const [column, value] of lists[i]) {
        const place = places.get(column) ?? 0;
        moment.addScaledVector(terms[place].arm, value);
        columns.push(place);
        weights.push(value);
      }
      starts.push(columns.length);
      for (let k = 0; k < 9; k++) {
        const product = arm.getComponent(k % 3) * moment.getComponent(Math.floor(k / 3));
        inertia.elements[k] += (k % 4 === 0 ? arm.dot(moment) : 0) - product;
      }
    });
    const polar = inertia.elements[8];
    const inverse =
      variant.dimension === 2 ? new Matrix3(0, 0, 0, 0, 0, 0, 0, 0, 1 / polar) : inertia.invert();
    const geometry = [0, 3, 6].flatMap((k) => [...inverse.elements.slice(k, k + 3), 1 / mass]);
    for (const { arm, moment, mass: own } of terms) geometry.push(...arm, 0, ...moment, own);
    [this.nodes, this.rows, this.terms, this.mass] = [nodes, rows, terms, mass];
    [this.backend, this.variant, this.inverseInertia] = [arena.backend, variant, inverse];
    this.arrays = {
      indices: arena.upload(Uint32Array.from([...nodes, ...starts, ...columns])),
      weights: arena.upload(Float32Array.from(weights)),
      geometry: arena.upload(Float32Array.from(geometry)),
      scratch: arena.allocate(8 * nodes.length),
    };
  }

  /** result += weight·A·x. With `nodeRanks` the vectors are over the active nodes, which its own all are. */
  add(weight: number, x: DeviceArray, result: DeviceArray, nodeRanks?: DeviceArray): void {
    const { arrays, nodes, variant } = this;
    const ranks = { nodeRanks: nodeRanks ?? arrays.indices, hasRanks: nodeRanks ? 1 : 0 };
    this.backend.run(
      'springs/rigid',
      1,
      { ...arrays, ...ranks, count: nodes.length, weight, x, result },
      variant,
    );
  }

  /** Visits every entry of A = M − M·Π, with its nodes as places in `nodes`. It is for small levels. */
  forEachEntry(visit: (a: number, i: number, b: number, k: number, value: number) => void): void {
    const { nodes, terms, rows, mass, inverseInertia } = this;
    const [spin, force] = [new Vector3(), new Vector3()];
    terms.forEach((column, b) => {
      for (let k = 0; k < this.variant.components; k++) {
        spin.set(0, 0, 0).setComponent(k, -1).cross(column.moment).applyMatrix3(inverseInertia);
        terms.forEach((row, a) => {
          const own = (rows.get(nodes[a])?.get(nodes[b]) ?? 0) - (row.mass * column.mass) / mass;
          force.crossVectors(spin, row.moment);
          for (let i = 0; i < this.variant.components; i++)
            visit(a, i, b, k, (i === k ? own : 0) - force.getComponent(i));
        });
      }
    });
  }

  /** A diagonal matrix that bounds A. Within a few large cells, M is far stiffer than A. */
  get rowSums(): NodalVector {
    const {
      nodes,
      terms,
      variant: { components },
    } = this;
    const values = new Float64Array(components * nodes.length);
    if (nodes.length > MOST_DENSE_NODES)
      terms.forEach(({ mass }, a) => values.fill(mass, components * a, components * (a + 1)));
    else this.forEachEntry((a, i, _, __, value) => (values[components * a + i] += Math.abs(value)));
    return { nodes, values };
  }
}

/** Adds an entry to a `RegionMatrix`'s rows. */
export function addEntry(
  rows: Map<number, Map<number, number>>,
  a: number,
  b: number,
  value: number,
): void {
  const row = rows.get(a) ?? new Map<number, number>();
  rows.set(a, row.set(b, (row.get(b) ?? 0) + value));
}
