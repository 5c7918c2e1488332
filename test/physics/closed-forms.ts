import { evaluateModel } from '../../src/jobs.ts';
import { indexOf, nodeShape } from '../../src/grid/grid.ts';
import { box, modelOf } from '../problem/fixtures.ts';

// Each function solves a problem and gives the relative errors against its closed form.

const [E, NU] = [1000, 0.3];

async function solve(backend, problem) {
  const model = await modelOf({
    physics: 'elasticity',
    material: { youngsModulus: E, poissonRatio: NU, density: 2 },
    volumeFraction: 1,
    ...problem,
  });
  const { cases, fields } = await evaluateModel(backend, model);
  const { grid } = model;
  const displacement = (point) => {
    const [x, y, z = 0] = point.map((c, k) => Math.round((c - grid.origin[k]) / grid.cellSize));
    const first = point.length * indexOf(nodeShape(grid), x, y, z);
    return fields[0].values.subarray(first, first + point.length);
  };
  return { ...cases[0], displacement, grid, stress: fields[1].values };
}

/** Lamé: a quarter of a ring of radii 1 and 2 with pressure inside, and in 3D free ends. */
export async function thickCylinder(backend, dimension, cellsInRadius) {
  const [a, b, p] = [1, 2, 5];
  const depth = (2 * b) / cellsInRadius;
  const at = (...point) => point.slice(0, dimension);
  const round = (radius) =>
    dimension === 2
      ? { sphere: { center: [0, 0], radius } }
      : { cylinder: { from: [0, 0, 0], to: [0, 0, depth], radius } };
  // The corner beyond the outer radius is cut off by strips that are tangent to it.
  const outside = Array.from({ length: 65 }, (_, i) => {
    const [c, s] = [Math.cos((i * Math.PI) / 128), Math.sin((i * Math.PI) / 128)];
    return { cylinder: { from: at(b * c, b * s, 0), to: at(2 * b * c, 2 * b * s, 0), radius: b } };
  });
  const { displacement, load } = await solve(backend, {
    domain: box(at(0, 0, 0), at(b, b, depth)),
    keepVoid: [round(a), outside],
    resolution: cellsInRadius,
    supports: at('x', 'y', 'z').map((axis, k) => ({
      region: box(at(0, 0, 0), at(b, b, depth).with(k, 0)),
      fix: [axis],
    })),
    loads: [{ region: { surface: round(a) }, pressure: p }],
  });
  const outer = (2 * p * a * a * b) / (E * (b * b - a * a));
  return {
    displacement: displacement(at(b, 0, 0))[0] / outer - 1,
    resultant: load.force[0] / (p * a * (dimension === 2 ? 1 : depth)) - 1,
  };
}

/** A round shaft, clamped at one end: the twist is TL/GJ. */
export async function shaft(backend, cellsAcross) {
  const [torque, length] = [3, 2];
  const { compliance, grid, stress } = await solve(backend, {
    domain: { cylinder: { from: [0, 0, 0], to: [0, 0, length], radius: 1 } },
    resolution: cellsAcross,
    supports: [{ region: box([-1, -1, 0], [1, 1, 0]), fix: ['x', 'y', 'z'] }],
    loads: [{ region: box([-1, -1, length], [1, 1, length]), torque: [0, 0, torque] }],
  });
  const polar = Math.PI / 2;
  const twist = (torque * length) / ((E / (2 + 2 * NU)) * polar);
  const [x, middle] = [0.75 * cellsAcross, cellsAcross / 2];
  const radius = grid.cellSize * Math.hypot(x + 0.5 - middle, 0.5);
  return {
    twist: compliance / torque / twist - 1,
    innerStress:
      stress[indexOf(grid.cells, x, middle, middle)] / ((Math.sqrt(3) * torque * radius) / polar) -
      1,
  };
}

/** A cantilever under its own weight: the tip sinks by qL⁴/8EI + qL²/2κGA. */
export async function heavyBeam(backend, dimension, cellsDeep, length = 10) {
  const at = (...point) => point.slice(0, dimension);
  const { displacement } = await solve(backend, {
    domain: box(at(0, 0, 0), at(length, 1, 0.5)),
    resolution: length * cellsDeep,
    supports: [{ region: box(at(0, 0, 0), at(0, 1, 0.5)), fix: at('x', 'y', 'z') }],
    loads: [{ acceleration: at(0, -3, 0) }],
  });
  const q = 2 * 3;
  const sag =
    (q * length ** 4) / ((8 * E) / 12) + (q * length ** 2) / ((2 * (5 / 6) * E) / (2 + 2 * NU));
  return { sag: -displacement(at(length, 0.5, 0))[1] / sag - 1 };
}
