import fc from 'fast-check';
import { Vector3 } from 'three';
import { ConvexGeometry } from 'three/addons/geometries/ConvexGeometry.js';
import { describe, expect, test } from 'vitest';
import { coarsenElements } from '../../src/cut/coarsen.ts';
import { cutCells } from '../../src/cut/cut-cells.ts';
import { cellAlong, labelBodies } from '../../src/cut/elements.ts';
import { measureFragment } from '../../src/cut/fragments.ts';
import { boxAround, latticeOver } from '../../src/cut/lattice.ts';
import { momentWords } from '../../src/cut/moments.ts';
import { boundaryOfLoops } from '../../src/geometry/loops.ts';
import { cuboid, trianglesOf } from '../problem/fixtures.ts';
import { distance, lattice, random, sum } from '../support/numbers.ts';

const RUNS = { seed: 1, numRuns: 15 };

function cut(boundary, halvings = 0) {
  const origin = Array(boundary.dimension).fill(0);
  const grid = { origin, cellSize: 1, cells: origin.map(() => 8) };
  return cutCells(boundary, latticeOver(grid, [boxAround(boundary)], halvings));
}

function boundaryOfTriangles(triangles) {
  const keys = triangles.flat().map(String);
  const distinct = [...new Set(keys)];
  return {
    dimension: 3,
    positions: Float64Array.from(distinct.flatMap((key) => key.split(',').map(Number))),
    facets: Uint32Array.from(keys, (key) => distinct.indexOf(key)),
  };
}

/** Star-shaped, so that it has notches and spikes within a cell but never crosses itself. */
function polygon(seed) {
  const next = random(seed);
  const loop = Array.from({ length: 14 }, (_, k) => {
    const [angle, radius] = [((k + 0.9 * next()) * Math.PI) / 7, 1 + 3 * next()];
    return [4 + radius * Math.cos(angle), 4 + radius * Math.sin(angle)];
  });
  return boundaryOfLoops([loop]);
}

function polyhedron(seed) {
  const next = random(seed);
  const point = () => new Vector3(next(), next(), next()).multiplyScalar(6).addScalar(1);
  return boundaryOfTriangles(trianglesOf(new ConvexGeometry(Array.from({ length: 12 }, point))));
}

function block(min, max) {
  if (min.length === 3) return boundaryOfTriangles(cuboid(min, max));
  return boundaryOfLoops([[min, [max[0], min[1]], max, [min[0], max[1]]]]);
}

/** ∫ xᵃyᵇzᶜ from the elements' moments, with x = centre + ξ·h/2. */
function byCells(cells, powers) {
  const { origin, cellSize } = cells.lattice;
  const terms = lattice(powers.map((power) => power + 1));
  const ofElement = (kind, element) =>
    terms.map((term) =>
      term.reduce(
        (product, k, axis) => {
          const centre = origin[axis] + cellSize * (cellAlong(cells, element, axis) + 0.5);
          const binomial = powers[axis] === 2 && k === 1 ? 2 : 1;
          return product * cellSize * binomial * centre ** (powers[axis] - k) * (cellSize / 2) ** k;
        },
        cells.moments[
          momentWords(origin.length) * kind + term[0] + 4 * term[1] + 12 * (term[2] ?? 0)
        ],
      ),
    );
  return sum([...cells.kinds].flatMap(ofElement));
}

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

/** The same over the cones from the origin to each facet, by ∫ λ₁ⁱλ₂ʲλ₃ᵏ = det·i!j!k!/(i + j + k + d)!. */
function bySimplices({ dimension: d, positions, facets }, powers) {
  const factors = powers.flatMap((power, axis) => Array(power).fill(axis));
  const choices = factors.length > 0 ? lattice(factors.map(() => d)) : [[]];
  let integral = 0;
  for (let first = 0; first < facets.length; first += d) {
    const corners = [...facets.subarray(first, first + d)].map((v) => [
      ...positions.subarray(d * v, d * v + d),
    ]);
    const [a, b, c = new Vector3(0, 0, 1)] = corners.map((corner) => new Vector3(...corner));
    const determinant = a.cross(b).dot(c);
    for (const choice of choices) {
      const weight = corners.reduce(
        (all, _, k) => all * factorial(choice.filter((each) => each === k).length),
        1,
      );
      integral +=
        determinant * weight * choice.reduce((all, k, i) => all * corners[k][factors[i]], 1);
    }
  }
  return integral / factorial(factors.length + d);
}

function areaOf({ fragments }) {
  const measured = new Float64Array(6);
  return sum(
    Array.from({ length: fragments.count }, (_, i) => measureFragment(fragments, i, measured)),
  );
}

describe.each([
  ['polygon', 2, polygon],
  ['polyhedron', 3, polyhedron],
])('a random %s', (_, dimension, shapeOf) => {
  const powers = fc.array(fc.nat(2), { minLength: dimension, maxLength: dimension });

  // Slivers of under 0.3% of a cell are dropped, or filled.
  test('has the volume and the moments that its simplices have', () => {
    const property = fc.property(fc.nat(), powers, (seed, powers) => {
      const boundary = shapeOf(seed);
      const cells = cut(boundary);
      for (const each of [powers.map(() => 0), powers])
        expect(Math.abs(byCells(cells, each) / bySimplices(boundary, each) - 1)).toBeLessThan(2e-3);
    });
    fc.assert(property, RUNS);
  });

  test('keeps its moments exactly when it is coarsened, and is one body', () => {
    const property = fc.property(fc.nat(), powers, (seed, powers) => {
      const fine = cut(shapeOf(seed));
      const coarse = coarsenElements(fine).elements;
      expect(byCells(coarse, powers) / byCells(fine, powers)).toBeCloseTo(1, 5);
      expect([fine, coarse].map((cells) => labelBodies(cells).count)).toEqual([1, 1]);
    });
    fc.assert(property, RUNS);
  });

  test('that is a box on grid planes has just its whole cells, and all of its surface', () => {
    const sides = fc.array(fc.integer({ min: 1, max: 4 }), {
      minLength: dimension,
      maxLength: dimension,
    });
    const property = fc.property(powers, sides, (min, sides) => {
      const cells = cut(
        block(
          min,
          min.map((low, axis) => low + sides[axis]),
        ),
      );
      const volume = sides.reduce((all, side) => all * side);
      expect([...cells.kinds]).toEqual(Array(volume).fill(0));
      expect(labelBodies(cells).count).toBe(1);
      expect(areaOf(cells)).toBeCloseTo(2 * sum(sides.map((side) => volume / side)), 4);
      expect(cells.bounding.starts[cells.count] - cells.bounding.starts[0]).toBe(
        cells.fragments.count,
      );
    });
    fc.assert(property, RUNS);
  });

  test('that is a box within one cell has each of its moments', () => {
    const [min, max] = [
      [2.1, 3.3, 1.25],
      [2.8, 3.95, 1.6],
    ].map((corner) => corner.slice(0, dimension));
    const cells = cut(block(min, max));
    const all = lattice(min.map(() => 3));
    const exact = (powers) =>
      powers.reduce(
        (product, p, k) => (product * (max[k] ** (p + 1) - min[k] ** (p + 1))) / (p + 1),
        1,
      );
    const ratios = all.map((powers) => byCells(cells, powers) / exact(powers));
    expect(
      distance(
        ratios,
        ratios.map(() => 1),
      ),
    ).toBeLessThan(1e-6);
  });
});
