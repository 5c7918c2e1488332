// The starts are the stiffest designs for some loads. For a goal or a limit on the modes, these are
// further load cases, which call for the members that it needs.

import { nodeShape, positionOf, type Field, type Grid } from '../grid/grid.ts';
import type { ElasticityModel, LoadCase, NodalVector } from '../grid/model.ts';
import { fieldsOfCase } from '../physics/stress.ts';

/** Of a load. A part that bears this much of it sideways is braced. */
const SIDEWAYS = 0.1;
/** The nodes that move by this share of the most are the antinode. */
const ANTINODE = 0.99;

const along = (grid: Grid, axis: number, size = 1): number[] =>
  grid.cells.map((_, k) => (k === axis ? size : 0));

/** Notional loads, as in the design of steel frames: a share of a case's own, along each of the other axes. */
function sideways(grid: Grid, { name, weight, forces, bodyForce }: LoadCase): LoadCase[] {
  const d = grid.cells.length;
  const sizes = Array.from(forces.nodes, (_, i) =>
    Math.hypot(...forces.values.subarray(d * i, d * i + d)),
  );
  const totals = grid.cells.map(
    (_, axis) =>
      sizes.reduce((sum, _, i) => sum + Math.abs(forces.values[d * i + axis]), 0) ||
      Math.abs(bodyForce?.[axis] ?? 0),
  );
  const main = totals.indexOf(Math.max(...totals));
  return [...totals.keys()]
    .filter((axis) => axis !== main)
    .map((axis) => ({
      name: `${name} ${axis}`,
      weight,
      forces: {
        nodes: forces.nodes,
        values: Float64Array.from(sizes.flatMap((size) => along(grid, axis, SIDEWAYS * size))),
      },
      bodyForce: bodyForce && along(grid, axis, SIDEWAYS * Math.hypot(...bodyForce)),
    }));
}

/** A unit force along an axis, on the middle nodes of those that move most. */
function atAntinode(grid: Grid, u: Float32Array, axis: number): NodalVector {
  const moves = u.filter((_, i) => i % grid.cells.length === axis);
  const most = moves.reduce((largest, move) => Math.max(largest, move), 0);
  const nodes = [...moves.keys()].filter((node) => moves[node] >= ANTINODE * most);
  const places = nodes.map((node) => positionOf(nodeShape(grid), node));
  const middle = [0, 1, 2].map(
    (k) => places.reduce((sum, place) => sum + place[k], 0) / places.length,
  );
  const gaps = places.map((place) => Math.hypot(...place.map((at, k) => at - middle[k])));
  const least = gaps.reduce((a, b) => Math.min(a, b));
  const nearest = nodes.filter((_, i) => gaps[i] < least + 0.1);
  const values = nearest.flatMap(() => along(grid, axis, 1 / nearest.length));
  return { nodes: Uint32Array.from(nearest), values: Float64Array.from(values) };
}

/**
 * By Rayleigh's rule, what gives way little under its inertia along each axis has a high frequency.
 * That inertia is the carried masses', or else the part's own, lumped where the solid sags most.
 */
async function inertia(
  model: ElasticityModel,
  analyse: (model: ElasticityModel) => Promise<readonly Field[]>,
): Promise<NodalVector[]> {
  const { grid, masses } = model;
  if (masses) return masses.flatMap(({ motions }) => motions);
  const forces = { nodes: new Uint32Array(), values: new Float64Array() };
  const loadCases = grid.cells.map((_, axis) => ({
    name: `${axis}`,
    forces,
    bodyForce: along(grid, axis),
  }));
  const fields = await analyse({ ...model, loadCases });
  return grid.cells.map((_, axis) => atAntinode(grid, fieldsOfCase(fields, axis).u, axis));
}

/** The model with the stand-ins after its own cases. `analyse` gives the fields of a model's solid. */
export async function withStandIns(
  model: ElasticityModel,
  analyse: (model: ElasticityModel) => Promise<readonly Field[]>,
): Promise<ElasticityModel> {
  const { grid, loadCases, modal } = model;
  const braces = modal?.buckles ? loadCases.flatMap((each) => sideways(grid, each)) : [];
  const shakes = modal?.vibrates ? await inertia(model, analyse) : [];
  return {
    ...model,
    loadCases: [...loadCases, ...braces, ...shakes.map((forces) => ({ name: 'inertia', forces }))],
  };
}
