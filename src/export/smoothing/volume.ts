import { clampToRoom, type Facets, unitNormals, type Net, vertexAreas } from './net.ts';

/** The first round spreads widely, or the staircase would come back with the volume. */
const FIRST_SPREADING_STEPS = 24;
const LATER_SPREADING_STEPS = 4;
const MOST_ROUNDS = 40;
const TOLERANCE = 5e-4;

/**
 * Offsets `positions` along the normals until the facets, segments or triangles, enclose what they
 * did at rest. Volume goes back near where it was lost, so thin members do not pay for thick ones.
 * `constrain` corrects the positions after each offset.
 */
export function restoreVolume(
  net: Net,
  facets: Facets,
  positions: Float64Array,
  constrain?: (positions: Float64Array) => void,
): void {
  const spread = diffusionOver(net, facets);
  const restAreas = vertexAreas(facets, net.rest);
  // By the divergence theorem. The arity is the dimension.
  const volume = restAreas.reduce((sum, area, i) => sum + area * net.rest[i], 0) / facets.arity;
  const owed = new Float64Array(positions.length / 3);
  const middle = positions.map((value, i) => (value + net.rest[i]) / 2);
  // The area is quadratic along a straight move, so Simpson's rule gives the volume swept exactly.
  deductSwept(owed, net.rest, positions, restAreas, 1 / 6);
  deductSwept(owed, net.rest, positions, vertexAreas(facets, middle), 4 / 6);
  let areas = vertexAreas(facets, positions);
  deductSwept(owed, net.rest, positions, areas, 1 / 6);

  for (let round = 0; round < MOST_ROUNDS; round++) {
    spread(owed, round === 0 ? FIRST_SPREADING_STEPS : LATER_SPREADING_STEPS);
    const before = positions.slice();
    const normals = unitNormals(net, areas);
    // A vertex has at most about one cell face of area, so an offset of `owed` does not overshoot.
    for (let vertex = 0; vertex < owed.length; vertex++) {
      for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
        positions[i] = clampToRoom(net, i, positions[i] + owed[vertex] * normals[i]);
      }
    }
    constrain?.(positions);
    deductSwept(owed, before, positions, areas, 1 / 2);
    areas = vertexAreas(facets, positions);
    deductSwept(owed, before, positions, areas, 1 / 2);
    if (Math.abs(owed.reduce((sum, part) => sum + part, 0)) <= TOLERANCE * volume) return;
  }
}

function deductSwept(
  owed: Float64Array,
  from: Float64Array,
  to: Float64Array,
  areas: Float64Array,
  weight: number,
): void {
  for (let vertex = 0; vertex < owed.length; vertex++) {
    for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
      owed[vertex] -= weight * (to[i] - from[i]) * areas[i];
    }
  }
}

/** Diffusion that keeps the sum, along the edges whose ends can both move. */
function diffusionOver(
  { linkStarts }: Net,
  { arity, corners }: Facets,
): (values: Float64Array, steps: number) => void {
  const canMove = (vertex: number): boolean => linkStarts[vertex] < linkStarts[vertex + 1];
  const ends = new Uint32Array(corners.length);
  const degrees = new Uint8Array(linkStarts.length - 1);
  let count = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    const a = corners[corner];
    const b = corners[corner % arity === arity - 1 ? corner + 1 - arity : corner + 1];
    // Each edge comes up in both directions.
    if (a > b || !canMove(a) || !canMove(b)) continue;
    ends[count++] = a;
    ends[count++] = b;
    degrees[a]++;
    degrees[b]++;
  }
  const rates = new Float32Array(count / 2).map(
    (_, edge) => 1 / (1 + Math.max(degrees[ends[2 * edge]], degrees[ends[2 * edge + 1]])),
  );
  const before = new Float64Array(degrees.length);
  return (values, steps) => {
    for (let step = 0; step < steps; step++) {
      before.set(values);
      for (let edge = 0; edge < rates.length; edge++) {
        const a = ends[2 * edge];
        const b = ends[2 * edge + 1];
        const flow = rates[edge] * (before[a] - before[b]);
        values[a] -= flow;
        values[b] += flow;
      }
    }
  };
}
