import fc from 'fast-check';
import { BoxGeometry } from 'three';
import { expect } from 'vitest';
import { HewnError } from '../../src/errors.ts';
import { loadModel } from '../../src/problem/load.ts';
import { readMesh } from '../../src/problem/mesh/read.ts';

fc.configureGlobal({ seed: 1, numRuns: 40 });

export const box = (min, max = min) => ({ box: { min, max } });

export const modelOf = async (problem, files?) => (await loadModel(problem, files)).model;
export const count = (values, value) => values.filter((each) => each === value).length;
export const indicesOf = (values, value) => [...values.keys()].filter((i) => values[i] === value);

/** 8 × 4 cells of side 1, clamped on the left and loaded at the middle of the right. */
export const beam2d = {
  physics: 'elasticity',
  domain: box([0, 0], [8, 4]),
  resolution: 8,
  material: { youngsModulus: 1, poissonRatio: 0.3 },
  supports: [{ region: box([0, 0], [0, 4]), fix: ['x', 'y'] }],
  loads: [{ region: box([8, 2]), force: [0, -1] }],
  volumeFraction: 0.5,
};

export const beam3d = {
  ...beam2d,
  domain: box([0, 0, 0], [8, 4, 4]),
  supports: [{ region: box([0, 0, 0], [0, 4, 4]), fix: ['x', 'y', 'z'] }],
  loads: [{ region: box([8, 2, 2]), force: [0, 0, -1] }],
};

/** The message of the input error that the action must end in. */
export async function refusal(action: () => unknown) {
  const error = await Promise.resolve()
    .then(action)
    .then(
      () => 'accepted',
      (thrown) => thrown,
    );
  expect(error).toBeInstanceOf(HewnError);
  expect(error.code).toBe('input');
  return error.message;
}

/** A geometry as an array of triangles, each three points. */
export function trianglesOf(geometry) {
  const position = (geometry.index ? geometry.toNonIndexed() : geometry).getAttribute('position');
  const point = (i) => [position.getX(i), position.getY(i), position.getZ(i)];
  return Array.from({ length: position.count / 3 }, (_, t) =>
    [0, 1, 2].map((k) => point(3 * t + k)),
  );
}

/** Two triangles for each face, in the order +x, −x, +y, −y, +z, −z. */
export function cuboid(min, max) {
  return trianglesOf(new BoxGeometry()).map((triangle) =>
    triangle.map((point) => point.map((c, axis) => (c < 0 ? min : max)[axis])),
  );
}

export function asciiStl(triangles, name = 'part') {
  const facets = triangles.map((triangle) => {
    const vertices = triangle.map((point) => `   vertex ${point.join(' ')}\n`).join('');
    return ` facet normal 0 0 0\n  outer loop\n${vertices}  endloop\n endfacet\n`;
  });
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`;
}

export function binaryStl(triangles, header = '') {
  const bytes = Buffer.alloc(84 + 50 * triangles.length);
  bytes.write(header);
  bytes.writeUInt32LE(triangles.length, 80);
  triangles.forEach((triangle, t) => {
    triangle.flat().forEach((c, i) => bytes.writeFloatLE(c, 96 + 50 * t + 4 * i));
  });
  return bytes;
}

/** The coordinates in a mesh file, and the warnings that reading it gives. */
export async function meshIn(content, name, unit?) {
  const warnings = [];
  const warn = (_, cause) => warnings.push(cause);
  const triangles = await readMesh(Buffer.from(content), name, name, { unit, warn });
  return { values: [...triangles], warnings };
}

export function volumeOf(coordinates) {
  let sum = 0;
  for (let i = 0; i < coordinates.length; i += 9) {
    const [a, b, c, d, e, f, g, h, k] = coordinates.slice(i, i + 9);
    sum += (a * (e * k - f * h) - b * (d * k - f * g) + c * (d * h - e * g)) / 6;
  }
  return sum;
}

export const serving = (triangles) => async () => Buffer.from(asciiStl(triangles));
