import { Vector3 } from 'three';
import type { Arena } from '../backend/arena.ts';
import type { Backend, DeviceArray, Variant } from '../backend/backend.ts';
import { positionOf, type Triple } from '../grid/grid.ts';
import type { Attached } from '../grid/levels.ts';
import type { NodalVector } from '../grid/model.ts';
import type { GroundSpring } from '../grid/springs.ts';
import { addEntry, RigidCoupling, type RegionMatrix } from './coupling.ts';
import type { Mesh } from './mesh.ts';
import { sharesAt, SpringMatrix } from './spring-matrix.ts';

function regionMatrix(nodes: Triple, points: readonly GroundSpring[]): RegionMatrix {
  const rows = new Map<number, Map<number, number>>();
  for (const {
    position,
    vector: [root],
  } of points) {
    const shares = sharesAt(nodes, position);
    for (const [a, left] of shares)
      for (const [b, right] of shares) addEntry(rows, a, b, left * right * root ** 2);
  }
  return { rows, positionOf: (node) => new Vector3(...positionOf(nodes, node)) };
}

/** The part S of one level's matrix that no design changes: springs to ground, and rigid regions. */
export class Attachments {
  readonly couplings: readonly RigidCoupling[];
  /** Together, a diagonal matrix that bounds S. */
  readonly rowSums: readonly NodalVector[];
  private readonly backend: Backend;
  private readonly mesh: Mesh;
  private readonly variant: Variant;
  private readonly matrix?: SpringMatrix;

  /** On the coarsest level all of it is put in one matrix, to be factorized. */
  constructor(
    arena: Arena,
    mesh: Mesh,
    variant: Variant,
    { groundSprings = [], rigidRegions = [] }: Attached,
    isCoarsest: boolean,
  ) {
    const couplings = rigidRegions.map(
      (points) => new RigidCoupling(arena, regionMatrix(mesh.nodes, points), variant),
    );
    [this.backend, this.mesh, this.variant] = [arena.backend, mesh, variant];
    this.couplings = isCoarsest ? [] : couplings;
    if (groundSprings.length > 0 || isCoarsest) {
      this.matrix = new SpringMatrix(
        arena,
        mesh.nodes,
        groundSprings,
        isCoarsest ? couplings : [],
        variant,
      );
    }
    this.rowSums = [...this.couplings, ...(this.matrix ? [this.matrix] : [])].map(
      ({ rowSums }) => rowSums,
    );
  }

  /** result += weight·S·x */
  add(weight: number, x: DeviceArray, result: DeviceArray): void {
    const {
      matrix,
      mesh: { nodeRanks },
    } = this;
    for (const coupling of this.couplings) coupling.add(weight, x, result, nodeRanks);
    if (!matrix) return;
    this.backend.run(
      'springs/product',
      matrix.rowCount,
      { ...matrix.arrays, nodeRanks, weight, x, result },
      this.variant,
    );
  }

  /** Adds S to the coarsest level's dense matrix. */
  addToDense(dense: DeviceArray, size: number): void {
    const {
      matrix,
      mesh: { nodeRanks },
    } = this;
    if (!matrix) return;
    const args = { ...matrix.arrays, nodeRanks, matrix: dense, size };
    this.backend.run('springs/assemble-dense', matrix.rowCount, args, this.variant);
  }
}
