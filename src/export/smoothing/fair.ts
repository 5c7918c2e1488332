import {
  clampToRoom,
  type Facets,
  unitNormals,
  type Net,
  startPositions,
  vertexAreas,
} from './net.ts';

/**
 * For each round, how often the normals are averaged, and how often the vertices are then fitted to
 * them. Wide averages come first, to span long treads. Outlines show every ripple, so get more.
 */
const SURFACE_ROUNDS = { averaging: [4, 4, 4, 2, 2, 2, 1, 1], fitting: 2 };
const OUTLINE_ROUNDS = { averaging: [16, 16, 8, 8, 4, 4, 2, 2], fitting: 8 };

/** Below 1, or a chequerboard would flip from step to step and never fade. */
const RELAXATION = 0.75;

/** How far a thin member is pushed out in a round, for each unit of volume that it has lost. */
const STIFFNESS = 1.6;

/** Positions without the staircase: smooths the normals, then fits the vertices to them. */
export function fair(net: Net, facets: Facets): Float64Array {
  const { averaging, fitting } = facets.arity === 2 ? OUTLINE_ROUNDS : SURFACE_ROUNDS;
  const restAreas = vertexAreas(facets, net.rest);
  let positions = startPositions(net);
  let spare: Float64Array = positions.slice();
  for (const steps of averaging) {
    const areas = vertexAreas(facets, positions);
    const meanNormals = average(net, unitNormals(net, areas), 3, steps);
    const losses = new Float64Array(positions.length / 3);
    for (let vertex = 0; vertex < losses.length; vertex++) {
      for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
        losses[vertex] += ((net.rest[i] - positions[i]) * (restAreas[i] + areas[i])) / 2;
      }
    }
    const pushes = average(net, losses, 1, steps);
    const normals = unitNormals(net, meanNormals);
    // Smoothing would neck a thin member at its joints. Round such a member the normals cancel.
    for (let vertex = 0, i = 0; vertex < pushes.length; vertex++, i += 3) {
      const agreement = meanNormals[i] ** 2 + meanNormals[i + 1] ** 2 + meanNormals[i + 2] ** 2;
      pushes[vertex] *= (STIFFNESS * (1 - agreement)) / fitting;
    }
    for (let step = 0; step < fitting; step++) {
      fitToNormals(net, normals, pushes, positions, spare);
      [positions, spare] = [spare, positions];
    }
  }
  return positions;
}

function average(
  { linkStarts, links }: Net,
  values: Float64Array,
  components: number,
  steps: number,
): Float64Array {
  let from = values;
  let to: Float64Array = values.slice();
  for (let step = 0; step < steps; step++) {
    for (let vertex = 0; vertex < linkStarts.length - 1; vertex++) {
      const start = linkStarts[vertex];
      const end = linkStarts[vertex + 1];
      if (start === end) continue;
      const weight = RELAXATION / (end - start);
      for (let component = 0; component < components; component++) {
        let sum = 0;
        for (let link = start; link < end; link++) {
          sum += from[components * links[link] + component];
        }
        const at = components * vertex + component;
        to[at] = (1 - RELAXATION) * from[at] + weight * sum;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

/**
 * Draws each vertex towards its neighbours, and out again by the sag of the arcs that the normals
 * describe. The two cancel on a sphere or a cylinder, so thin members do not shrink:
 *
 *     Δxᵢ = meanⱼ [ (xⱼ − xᵢ) + nᵢ (nⱼ − nᵢ) · (xⱼ − xᵢ) / 2 ] + nᵢ pushᵢ
 */
function fitToNormals(
  net: Net,
  normals: Float64Array,
  pushes: Float64Array,
  from: Float64Array,
  to: Float64Array,
): void {
  const { linkStarts, links } = net;
  for (let vertex = 0; vertex < linkStarts.length - 1; vertex++) {
    const start = linkStarts[vertex];
    const end = linkStarts[vertex + 1];
    if (start === end) continue;
    const i = 3 * vertex;
    let x = 0;
    let y = 0;
    let z = 0;
    let sag = 0;
    for (let link = start; link < end; link++) {
      const j = 3 * links[link];
      const dx = from[j] - from[i];
      const dy = from[j + 1] - from[i + 1];
      const dz = from[j + 2] - from[i + 2];
      x += dx;
      y += dy;
      z += dz;
      sag +=
        (normals[j] - normals[i]) * dx +
        (normals[j + 1] - normals[i + 1]) * dy +
        (normals[j + 2] - normals[i + 2]) * dz;
    }
    const weight = RELAXATION / (end - start);
    to[i] = from[i] + weight * x;
    to[i + 1] = from[i + 1] + weight * y;
    to[i + 2] = from[i + 2] + weight * z;
    offsetWithinRoom(net, to, normals, i, (weight * sag) / 2 + pushes[vertex]);
  }
}

/** Clamping alone would leave a dent, so the axes that still have room make up the height. */
function offsetWithinRoom(
  net: Net,
  positions: Float64Array,
  normals: Float64Array,
  at: number,
  offset: number,
): void {
  let missing = offset;
  for (let pass = 0; pass < 4; pass++) {
    const step = missing;
    for (let i = at; i < at + 3; i++) {
      const moved = clampToRoom(net, i, positions[i] + step * normals[i]);
      missing -= (moved - positions[i]) * normals[i];
      positions[i] = moved;
    }
    if (Math.abs(missing) < 1e-3) return;
  }
}
