import { ExtrudeGeometry, Shape, Vector2 } from 'three';
import { evaluate } from '../../src/index.ts';
import { asciiStl, box, trianglesOf } from '../problem/fixtures.ts';

export const E = 200_000;
export const AXES = ['x', 'y', 'z'];

/** An OBJ file of flat polygons. */
export function flatObj(...polygons) {
  let count = 0;
  const lines = polygons.flatMap((corners) => [
    ...corners.map(([x, y]) => `v ${x} ${y} 0`),
    `f ${corners.map(() => ++count).join(' ')}`,
  ]);
  return Buffer.from(`${lines.join('\n')}\n`);
}

/** A file of a polygon, or of its prism from z = 0 to `depth`. */
export function shapeFile(outline, depth?) {
  if (!depth) return { name: 'shape.obj', bytes: flatObj(outline) };
  const section = new Shape(outline.map((corner) => new Vector2(...corner)));
  const prism = new ExtrudeGeometry(section, { depth, bevelEnabled: false });
  return { name: 'shape.stl', bytes: Buffer.from(asciiStl(trianglesOf(prism))) };
}

export const rectangle = (min, max) => [min, [max[0], min[1]], max, [min[0], max[1]]];

/** The face of a box from the origin to `size` that lies at `at` along an axis. */
export const face = (size, axis, at) => box(size.map(() => 0).with(axis, at), size.with(axis, at));

/** A box that is clamped at x = 0, with a force on its far face. It does not narrow under tension. */
export function bar(size, force, overrides = {}) {
  return {
    physics: 'elasticity',
    domain: box(
      size.map(() => 0),
      size,
    ),
    resolution: Math.ceil(size[0]),
    material: { youngsModulus: E, poissonRatio: 0 },
    supports: [{ region: face(size, 0, 0), fix: AXES.slice(0, size.length) }],
    loads: [{ region: face(size, 0, size[0]), force }],
    ...overrides,
  };
}

/** Timoshenko's compliance of a cantilever of unit width under a unit load, for ν = 0. */
export const beamCompliance = (length, depth) =>
  (4 * length ** 3) / (E * depth ** 3) + (2.4 * length) / (E * depth);

/** A disc, or a cylinder along z. */
export const round = (radius, length?) =>
  length
    ? { cylinder: { from: [0, 0, 0], to: [0, 0, length], radius } }
    : { sphere: { center: [0, 0], radius } };

/** A ring or a tube of radii 1 and 2, under a pressure of 5 inside. Its supports bear nothing. */
export function thickCylinder(resolution, length?) {
  const at = (...point) => box(point.slice(0, length ? 3 : 2));
  return {
    physics: 'elasticity',
    domain: round(2, length),
    keepVoid: round(1, length),
    resolution,
    material: { youngsModulus: E, poissonRatio: 0.3 },
    supports: [
      { region: at(-1.5, 0, 0), fix: AXES.slice(0, length ? 3 : 2) },
      { region: at(1.5, 0, 0), fix: AXES.slice(1, length ? 3 : 2) },
      ...(length ? [{ region: at(0, 1.5, 0), fix: ['z'] }] : []),
    ],
    loads: [{ region: { surface: round(1, length) }, pressure: 5 }],
  };
}

/** Lamé's, for a unit length: at the bore the hoop stress is 5p/3, and the radial one −p. */
export const LAME = {
  compliance: (2 * Math.PI * 25 * (5 / 3 + 0.3)) / E,
  stress: (5 * 7) / 3,
};

export function analysed(problem, { files = {}, ...options } = {}) {
  const readFile = async (path) => files[path];
  return evaluate(problem, { backend: 'cpu', readFile, ...options });
}
