import type { Arena } from '../backend/arena.ts';
import { strideOf, type DeviceArray, type Variant } from '../backend/backend.ts';
import { indexOf, type Triple } from '../grid/grid.ts';
import type { NodalVector } from '../grid/model.ts';
import type { GroundSpring } from '../grid/springs.ts';
import type { RigidCoupling } from './coupling.ts';

/** The nodes round a point that have a share in it, each with its shape function's value. */
export function sharesAt(nodes: Triple, position: Triple): [node: number, share: number][] {
  const shares: [number, number][] = [];
  for (let corner = 0; corner < 8; corner++) {
    const [x, y, z] = position.map((at, axis) => Math.floor(at) + ((corner >> axis) & 1));
    const share = [x, y, z].reduce((all, at, k) => all * (1 - Math.abs(at - position[k])), 1);
    if (share > 0) shares.push([indexOf(nodes, x, y, z), share]);
  }
  return shares;
}

/** The blocks Σ Nₐ·N_b·v·vᵀ and the couplings', by row and column. Each has its own rows padded like a vector. */
function blocksOf(
  nodes: Triple,
  springs: readonly GroundSpring[],
  couplings: readonly RigidCoupling[],
  variant: Variant,
): Map<number, Map<number, Float64Array>> {
  const [stride, { components }] = [strideOf(variant), variant];
  const rows = new Map<number, Map<number, Float64Array>>();
  const blockAt = (node: number, column: number): Float64Array => {
    const row = rows.get(node) ?? new Map<number, Float64Array>();
    const block = row.get(column) ?? new Float64Array(components * stride);
    rows.set(node, row.set(column, block));
    return block;
  };
  for (const { position, vector } of springs) {
    const shares = sharesAt(nodes, position);
    for (const [node, left] of shares) {
      for (const [column, right] of shares) {
        const block = blockAt(node, column);
        for (let i = 0; i < components; i++) {
          for (let k = 0; k < components; k++)
            block[stride * i + k] += left * right * vector[i] * vector[k];
        }
      }
    }
  }
  for (const coupling of couplings) {
    const { nodes: own } = coupling;
    coupling.forEachEntry(
      (a, i, b, k, value) => (blockAt(own[a], own[b])[stride * i + k] += value),
    );
  }
  return rows;
}

/** The matrix S of springs to ground on one grid. It is by dense nodes, so no design changes it. */
export class SpringMatrix {
  readonly rowCount: number;
  /** The arguments of the kernels in shaders/springs. */
  readonly arrays: Record<'rowNodes' | 'starts' | 'columns' | 'blocks', DeviceArray>;
  /** Σⱼ |Sᵢⱼ|, which as a diagonal matrix bounds S. */
  readonly rowSums: NodalVector;

  constructor(
    arena: Arena,
    nodes: Triple,
    springs: readonly GroundSpring[],
    couplings: readonly RigidCoupling[],
    variant: Variant,
  ) {
    const [stride, { components }] = [strideOf(variant), variant];
    const rows = [...blocksOf(nodes, springs, couplings, variant)].sort(([a], [b]) => a - b);
    const starts = new Uint32Array(rows.length + 1);
    rows.forEach(([, row], i) => (starts[i + 1] = starts[i] + row.size));
    const columns = new Uint32Array(starts[rows.length]);
    const blocks = new Float32Array(components * stride * columns.length);
    const sums = new Float64Array(components * rows.length);
    rows.forEach(([, row], i) => {
      let entry = starts[i];
      for (const [column, block] of row) {
        columns[entry] = column;
        blocks.set(block, block.length * entry++);
        block.forEach(
          (value, j) => (sums[components * i + Math.floor(j / stride)] += Math.abs(value)),
        );
      }
    });
    this.rowCount = rows.length;
    this.rowSums = { nodes: Uint32Array.from(rows, ([node]) => node), values: sums };
    this.arrays = {
      rowNodes: arena.upload(this.rowSums.nodes),
      starts: arena.upload(starts),
      columns: arena.upload(columns),
      blocks: arena.upload(blocks),
    };
  }
}
