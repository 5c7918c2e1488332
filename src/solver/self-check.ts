import { Arena } from '../backend/arena.ts';
import { DeviceUnfit, isDeviceLoss, type Backend, type Variant } from '../backend/backend.ts';
import { HewnError } from '../errors.ts';
import { cellShape, countOf, nodeShape, positionOf, type Grid } from '../grid/grid.ts';
import { System } from './system.ts';

/** The kind of equation that is checked, so that a run finds most of its kernels compiled. */
export type Kind = Pick<Variant, 'dimension' | 'components'>;

export const MODULI = { lame: 0.6, shear: 0.4 };
/** ∂u/∂x of the exact solution. Its other derivatives vanish. */
export const SLOPE = [1, 0.5, -0.25];
export const TOLERANCE = 1e-4;
/** Of each figure, over its largest exact value. */
const MOST_ERROR = 1e-2;
/** A sound multigrid cycle needs 6 to 10. */
const MOST_ITERATIONS = 20;

/** Just large enough for a smoothed coarse level between the finest and the factorized one. */
const CELLS = {
  2: { scalar: [28, 18], vector: [20, 12] },
  3: { scalar: [10, 8, 8], vector: [10, 4, 4] },
};

/** The exact solution's flux of one component along one axis, by Hooke's or Fourier's law. */
function flux({ components }: Kind, component: number, axis: number): number {
  const gradient = (i: number, k: number): number => (k === 0 ? SLOPE[i] : 0);
  if (components === 1) return gradient(component, axis);
  const pressure = component === axis ? MODULI.lame * SLOPE[0] : 0;
  return pressure + MODULI.shear * (gradient(component, axis) + gradient(axis, component));
}

/** Twice the exact solution's energy in a cell. */
export function energyDensity(kind: Kind): number {
  return SLOPE.slice(0, kind.components).reduce((sum, a, i) => sum + a * flux(kind, i, 0), 0);
}

export function faultOf(error: number, iterations: number): string | undefined {
  if (!(error <= MOST_ERROR)) return `its answer is off by ${Math.round(100 * error)}%`;
  return iterations > MOST_ITERATIONS ? `it takes ${iterations} iterations` : undefined;
}

/** The nodal force that this flux puts on the block's faces, at a position in cells. */
function traction(kind: Kind, { cells }: Grid, at: readonly number[], component: number): number {
  const normals = cells.map((count, axis) => Number(at[axis] === count) - Number(at[axis] === 0));
  const area = 2 * normals.reduce((product, normal) => (normal ? product / 2 : product), 1);
  return normals.reduce(
    (sum, normal, axis) => sum + area * normal * flux(kind, component, axis),
    0,
  );
}

function errorOf(values: Float32Array, exact: (index: number) => number, scale: number): number {
  return values.reduce((most, value, i) => Math.max(most, Math.abs(value - exact(i))), 0) / scale;
}

/** The patch test: Q1 cells give a block's uniform strain exactly. Says what came out wrong. */
async function patchTest(arena: Arena, kind: Kind): Promise<string | undefined> {
  const { components, dimension } = kind;
  const cells = CELLS[dimension][components === 1 ? 'scalar' : 'vector'];
  const grid: Grid = { origin: cells.map(() => 0), cellSize: 1, cells };
  const [cellCount, shape] = [countOf(cellShape(grid)), nodeShape(grid)];
  const positionAt = (unknown: number): readonly number[] =>
    positionOf(shape, Math.floor(unknown / components));
  const nodes = new Uint32Array(countOf(shape)).map((_, node) => node);
  const fixed = Uint8Array.from(nodes, (node) => (node % shape[0] ? 0 : 2 ** components - 1));
  const values = new Float64Array(nodes.length * components).map((_, unknown) =>
    traction(kind, grid, positionAt(unknown), unknown % components),
  );

  const system = new System(arena, { grid, components, moduli: MODULI, fixed });
  const stiffness = arena.upload(new Float32Array(cellCount).fill(1));
  const counts = await system.multigrid.mark(stiffness);
  // Arrays are sized by these.
  const isWhole = system.multigrid.levels.every(
    ({ mesh }, depth) =>
      counts[depth].cells === countOf(mesh.cells) && counts[depth].nodes === countOf(mesh.nodes),
  );
  if (!isWhole) return 'it miscounts the cells';
  system.assemble(stiffness, counts);
  const state = system.state();
  const load = system.load({ nodes, values }, 1);
  const { iterations } = await system.solve(load, state, { tolerance: TOLERANCE });
  const cellEnergies = arena.allocate(cellCount);
  system.addEnergies(state, state, 1, cellEnergies);
  state.store();
  const [u, energies] = await Promise.all([state.download(1), arena.backend.read(cellEnergies)]);

  const energy = energyDensity(kind);
  const error = Math.max(
    errorOf(u, (unknown) => SLOPE[unknown % components] * positionAt(unknown)[0], cells[0]),
    errorOf(new Float32Array(energies), () => energy, energy),
  );
  return faultOf(error, iterations);
}

/**
 * Solves a small problem whose answer is known, since a driver can compute wrongly and not say so.
 * Any failure but the loss of the device has a `DeviceUnfit` as its cause.
 */
export async function selfCheck(backend: Backend, kind: Kind, test = patchTest): Promise<void> {
  const arena = new Arena(backend);
  const wrong = (how: string): string => `The GPU failed its self-check: on a known problem ${how}`;
  const message = await test(arena, kind)
    .then(
      (fault) => fault && wrong(fault),
      (error: unknown) => {
        if (!(error instanceof HewnError) || isDeviceLoss(error)) throw error;
        return error.code === 'solver' ? wrong('it does not converge') : error.message;
      },
    )
    .finally(() => arena.release());
  if (message) throw new HewnError('device', message, { cause: new DeviceUnfit(message) });
}
