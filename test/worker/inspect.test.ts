import { expect, test } from 'vitest';
import { PartModel } from '../../src/worker/faces/part-model.ts';
import { inspect } from '../../src/worker/inspect.ts';
import { readerOf } from '../../src/worker/job.ts';
import { asciiStl, box } from '../problem/fixtures.ts';
import { evaluate } from '../support/cells.ts';
import { boredPlate, wedge } from './parts.ts';

/** A unit pressure on the face that a ray picks. */
function pressed(triangles, origin, direction, support, resolution) {
  const { region } = new PartModel(triangles.flat(2)).faceAt(
    { origin, direction },
    { depth: 2.5, allowFlat: true, outside: true },
  );
  return {
    problem: {
      physics: 'elasticity',
      domain: { mesh: 'part.stl' },
      resolution,
      material: { youngsModulus: 1, poissonRatio: 0.3 },
      supports: [{ region: support, fix: ['x', 'y', 'z'] }],
      loads: [{ region: { surface: region.regions ?? { mesh: 'face.obj' } }, pressure: 1 }],
      volumeFraction: 1,
    },
    files: new Map([
      ['part.stl', new Blob([asciiStl(triangles)])],
      ['face.obj', new Blob([region.obj ?? ''])],
    ]),
  };
}

test('a pressure in a picked bore is shown on its wall, and not on the faces beside it', async () => {
  const end = box([200, 80, 30], [200, 120, 42]);
  const { regions } = await inspect(pressed(boredPlate(), [250, 100, 35], [0.6, 0.8, 0], end, 50));
  const { footholds } = regions.find(({ path }) => path === 'loads[0].region');
  expect(footholds.length).toBeGreaterThan(8);
  for (const { point, normal } of footholds) {
    const [x, y] = [point[0] - 250, point[1] - 100];
    expect(Math.abs(Math.hypot(x, y) - 14)).toBeLessThan(1);
    expect((normal[0] * x + normal[1] * y) / Math.hypot(x, y)).toBeLessThan(-0.9);
    expect(normal[2]).toBe(0);
  }
});

test('a pressure on a picked slanted face adds up to its area along its normal', async () => {
  const { problem, files } = pressed(
    wedge(),
    [99, 10, 10],
    [-1, 0, 0],
    box([0, 0, 0], [0, 30, 20]),
    20,
  );
  const { cases } = await evaluate(problem, { backend: 'cpu', readFile: readerOf(files) });
  const [x, y, z] = cases[0].load.force;
  // The steps may lose one cell at each sharp end of the 30 × 20 and 40 × 20 that the face covers.
  expect(Math.abs(x + 600)).toBeLessThanOrEqual(40);
  expect(Math.abs(y + 800)).toBeLessThanOrEqual(40);
  expect(z).toBe(0);
});

test('a material value out of range is a fault of its field, and the regions still show', async () => {
  const job = pressed(wedge(), [99, 10, 10], [-1, 0, 0], box([0, 0, 0], [0, 30, 20]), 10);
  const material = { youngsModulus: -1, poissonRatio: 0.3 };
  const { faults, regions } = await inspect({ ...job, problem: { ...job.problem, material } });
  expect(faults.map(({ where }) => where)).toEqual(['material.youngsModulus']);
  expect(regions).toHaveLength(2);
});
