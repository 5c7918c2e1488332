import type { Arena } from '../backend/arena.ts';
import { strideOf, type DeviceArray } from '../backend/backend.ts';
import { Primitives } from '../backend/primitives.ts';
import { cutCells } from '../cut/cut-cells.ts';
import { clippedContour } from '../geometry/clip.ts';
import { ConjugateGradients } from '../solver/conjugate-gradients.ts';
import {
  energyDensity,
  faultOf,
  MODULI,
  SLOPE,
  TOLERANCE,
  type Kind,
} from '../solver/self-check.ts';
import { dot } from './analysis.ts';
import { meshOf, toGlobal, type Mesh } from './mesh.ts';
import { CutMultigrid } from './multigrid.ts';
import { diagonal, Springs } from './springs.ts';

/** In cells: the block's sides, and how far its low faces lie within their cells. */
const SIDES = { 2: [20.13, 11.29], 3: [9.13, 4.29, 3.37] };
const INSET = 0.41;

function blockMesh(sides: readonly number[]): Mesh {
  const zeros = sides.map(() => 0);
  const everywhere = {
    grid: { origin: zeros, cellSize: sides[0], cells: zeros },
    values: Float32Array.of(1),
  };
  const origin = sides.map(() => -1 - INSET);
  const lattice = { origin, cellSize: 1, cells: sides.map((side) => Math.ceil(side) + 3) };
  return meshOf(cutCells(clippedContour(everywhere, { min: zeros, max: sides }), lattice));
}

/** u = SLOPE·(x + 1) at the nodes, padded as on the device. */
function linearField(mesh: Mesh, kind: Kind, words: number): Float32Array {
  const [u, point] = [new Float32Array(words), new Float64Array(3)];
  mesh.corners.forEach((node, at) => {
    const [x] = toGlobal(mesh, at >> mesh.dimension, [at & 1, 0, 0], point);
    for (let k = 0; k < kind.components; k++) u[strideOf(kind) * node + k] = SLOPE[k] * (x + 1);
  });
  return u;
}

/**
 * The self-check on cut cells: a block that every face cuts, on springs at x = 0. Its quadratic forms
 * of a linear field are known, and a solve must find a field from its forces. Says what came out wrong.
 */
export async function cutPatchTest(arena: Arena, kind: Kind): Promise<string | undefined> {
  const { backend } = arena;
  const { dimension, components } = kind;
  const sides = SIDES[dimension];
  const mesh = blockMesh(sides);
  const springs = new Springs(mesh.count, dimension, components);
  const held = [...mesh.xs.keys()].filter((element) => mesh.xs[element] === 1);
  for (const element of held)
    springs.add(element, [INSET, 0.5, dimension / 2 - 1], diagonal([1, 1, 1]), 1);
  const terms = { mesh, springs, components, moduli: MODULI, scale: 1 };
  const multigrid = CutMultigrid.over(arena, terms);
  const [level] = multigrid.levels;
  const u = linearField(mesh, kind, level.words);
  const [exact, ones] = [u, new Float32Array(mesh.count).fill(1)].map((each) => arena.upload(each));
  const read = async (array: DeviceArray): Promise<Float32Array> =>
    new Float32Array(await backend.read(array));

  const volume = sides.reduce((product, side) => product * side);
  const square = dot(SLOPE.slice(0, components), SLOPE);
  const energy = volume * energyDensity(kind);
  const [load, x, energies] = [level.vector('load'), level.vector('x'), arena.allocate(mesh.count)];
  const errors: Promise<number>[] = [];
  const expectForm = (value: number, product: (result: DeviceArray) => void): void => {
    const result = arena.allocate(level.words);
    product(result);
    errors.push(read(result).then((forces) => Math.abs(dot(u, forces) / value - 1)));
  };
  expectForm(energy + held.length * square, (result) => level.multiply(exact, result));
  if (components > 1) {
    const meanSquare = ((sides[0] + 1) ** 3 - 1) / (3 * sides[0]);
    const alongX = arena.upload(new Float32Array(6 * mesh.count).map((_, i) => +(i % 6 === 0)));
    expectForm(energy, (result) => level.multiplyWeighted(exact, MODULI, ones, result));
    expectForm(volume * square * meanSquare, (result) => level.multiplyMass(exact, ones, result));
    expectForm(volume * square, (result) => level.multiplyStressed(exact, alongX, result));
  }
  level.elementEnergies(exact, MODULI, energies);
  const total = (values: Float32Array): number => values.reduce((sum, value) => sum + value);
  errors.push(read(energies).then((values) => Math.abs(total(values) / energy - 1)));
  const error = Math.max(...(await Promise.all(errors)));

  // Coarse levels hold a linear field exactly, so it would not show a smoother that is wrong.
  const rough = u.map((value, i) => value * (1 + (i % 5) / 10));
  level.multiply(arena.upload(rough), load);
  const solver = new ConjugateGradients(arena, new Primitives(arena, mesh.nodeCount), multigrid);
  const { iterations } = await solver.solve((result) => backend.copy(load, result), x, {
    tolerance: TOLERANCE,
  });
  const miss = (await read(x)).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - rough[i])),
    0,
  );
  return faultOf(Math.max(error, miss / sides[0]), iterations);
}
