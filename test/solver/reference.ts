import { strideOf } from '../../src/backend/backend.ts';
import { System } from '../../src/solver/system.ts';
import { lattice } from '../support/numbers.ts';

export const MODULI = { lame: 0.6, shear: 0.4 };

export const nodesOf = (cells) => lattice(cells.map((count) => count + 1));

/** The Q1 matrix K[a][i][b][j] of a unit cell, by Gauss quadrature of the weak form. */
function elementMatrix(dimension, components) {
  const corners = lattice(Array(dimension).fill(2));
  const gradients = corners.map((gauss) => {
    const point = gauss.map((side) => 0.5 + (side - 0.5) / Math.sqrt(3));
    const factor = (side, axis, k) =>
      axis === k ? 2 * side - 1 : side ? point[axis] : 1 - point[axis];
    return corners.map((corner) =>
      corner.map((_, k) => corner.reduce((all, side, axis) => all * factor(side, axis, k), 1)),
    );
  });
  const mean = (a, i, b, j) =>
    gradients.reduce((s, g) => s + g[a][i] * g[b][j], 0) / corners.length;
  const laplace = (a, b) => corners[0].reduce((s, _, k) => s + mean(a, k, b, k), 0);
  const { lame, shear } = MODULI;
  const entry = (a, i, b, j) =>
    components === 1
      ? laplace(a, b)
      : lame * mean(a, i, b, j) + shear * (mean(a, j, b, i) + (i === j ? laplace(a, b) : 0));
  return lattice([components, corners.length, components, corners.length]).map(([i, a, j, b]) => ({
    i,
    a,
    j,
    b,
    value: entry(a, i, b, j),
  }));
}

/** A·u in f64, over all nodes of the grid. */
export function referenceProduct(cells, components, stiffness, u) {
  const entries = elementMatrix(cells.length, components);
  const corners = lattice(cells.map(() => 2));
  const index = (p) => p.reduceRight((total, at, axis) => total * (cells[axis] + 1) + at, 0);
  const result = new Float64Array(u.length);
  lattice(cells).forEach((cell, c) => {
    const first = corners.map((corner) => components * index(cell.map((at, k) => at + corner[k])));
    for (const { i, a, j, b, value } of entries) {
      result[first[a] + i] += stiffness[c] * value * u[first[b] + j];
    }
  });
  return result;
}

/** A system on the device, assembled. `isFixed` gives a node's bits from its position. */
export async function assembled({ arena }, cells, components, stiffness, isFixed = () => 0) {
  const grid = { origin: cells.map(() => 0), cellSize: 1, cells };
  const fixed = Uint8Array.from(nodesOf(cells), isFixed);
  const system = new System(arena, { grid, components, moduli: MODULI, fixed });
  const field = arena.upload(Float32Array.from(stiffness));
  system.assemble(field, await system.multigrid.mark(field));
  return system;
}

/** Moves vectors over all nodes of a level to its packed arrays, and back. */
export async function packing(device, { storage, counts, variant, mesh }) {
  const list = await device.words(storage.nodeList, counts.nodes);
  const [stride, components] = [strideOf(variant), variant.components];
  const pairs = lattice([components, counts.nodes]).map(([k, rank]) => [
    rank * stride + k,
    list[rank] * components + k,
  ]);
  return {
    write(array, dense) {
      const packed = new Float32Array(counts.nodes * stride);
      for (const [at, from] of pairs) packed[at] = dense[from];
      device.backend.write(array, packed);
    },
    async read(array) {
      const packed = await device.floats(array);
      const dense = new Float64Array(mesh.nodes.reduce((a, b) => a * b) * components);
      for (const [at, to] of pairs) dense[to] = packed[at];
      return dense;
    },
  };
}

export async function deviceProduct(device, operator, u) {
  const { write, read } = await packing(device, operator);
  const { correction, residual } = operator.storage;
  write(correction, u);
  operator.multiply(correction, residual);
  return read(residual);
}

/** Solves for a load given at every node. */
export async function deviceSolve(system, forces, tolerance = 1e-6) {
  const { components } = system.operator.variant;
  const nodes = new Uint32Array(forces.length / components).map((_, node) => node);
  const state = system.state();
  const load = system.load({ nodes, values: Float64Array.from(forces) }, 1);
  const { iterations } = await system.solve(load, state, { tolerance });
  state.store();
  return { u: await state.download(1), iterations };
}
