import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitLoop } from '../../src/export/cad/arcs.ts';
import { toStep } from '../../src/export/cad/step.ts';
import { shapeOf } from '../../src/geometry/design-shape.ts';
import { measure as measureShape } from '../../src/geometry/measure.ts';
import { partOfGrid } from '../../src/geometry/part.ts';
import { evaluate, optimize, readBodies, resultFiles } from '../../src/index.ts';
import { fitCylinder } from '../../src/problem/cad/cylinder.ts';
import { looksClosed } from '../../src/problem/mesh/triangles.ts';
import { measure } from '../problem/cad/drawings.ts';
import { volumeOf } from '../problem/fixtures.ts';
import { cantilever } from '../support/problems.ts';
import { designOf, unitGrid } from './designs.ts';

const text = (bytes) => new TextDecoder().decode(bytes);
const INCH = 25.4;

async function exported(problem, formats) {
  const result = await optimize(problem, { backend: 'cpu' });
  const warnings = [];
  const files = await resultFiles(result, { problem, formats, onWarning: (w) => warnings.push(w) });
  return { volume: result.record.shape.volume, files, warnings };
}

async function boresIn(step, unit?) {
  const [body, ...others] = await readBodies(step, 'a', { unit });
  expect(others).toEqual([]);
  expect(looksClosed(body.triangles)).toBe(true);
  const bores = body.faces.map(fitCylinder).filter((each) => each?.isBore);
  return { name: body.name, volume: volumeOf(body.triangles), bores };
}

describe('a plate in inches', async () => {
  const [keepVoid, keepSolid] = [2.2, 4].map((radius) => ({
    sphere: { center: [-20.3, 8], radius },
  }));
  const shifted = (x, y, u = x, v = y) => ({ box: { min: [x - 32, y], max: [u - 32, v] } });
  const name = "Träger's \\ plate";
  const problem = {
    ...cantilever([32, 16], { keepVoid, keepSolid, name, units: { length: 'in' } }),
    domain: shifted(0, 0, 32, 16),
    supports: [{ region: shifted(0, 0, 0, 16), fix: ['x', 'y'] }],
    loads: [{ region: shifted(32, 6, 32, 10), force: [0, -1] }],
  };
  const { volume, files, warnings } = await exported(problem, ['svg', 'dxf', 'step', 'stl']);

  test('gets the files that were asked for and that it can have', () => {
    expect([...files.keys()]).toEqual(['design.svg', 'design.dxf', 'design.step', 'result.json']);
    expect(warnings).toEqual(['design.stl: is left out, as the part is 2D']);
  });

  test.each(['design.svg', 'design.dxf'])('has its true size and place in %s', async (file) => {
    const { area, bounds } = await measure(files.get(file));
    expect(area / (volume * INCH ** 2)).toBeCloseTo(1, 2.7);
    expect(bounds).toEqual([-32, 0, 0, 16].map((c) => expect.closeTo(c * INCH, 2)));
  });

  test.each(['design.dxf', 'design.step'])('is as stiff when %s is analysed', async (mesh) => {
    const { shape } = await evaluate(problem, {
      backend: 'cpu',
      shape: { name: mesh, bytes: files.get(mesh) },
    });
    expect(
      shape.objective / JSON.parse(text(files.get('result.json'))).shape.objective,
    ).toBeCloseTo(1, 2);
  });

  test('has its bore as a circle and as a cylinder', async () => {
    expect(text(files.get('design.dxf'))).toMatch(
      /CIRCLE\s+8\s+0\s+10\s+-20.30*\s+20\s+8.0*\s+30\s+0\s+40\s+2.20*\s/,
    );
    const solid = await boresIn(files.get('design.step'), 'mm');
    expect(solid.name).toBe(name);
    expect(solid.volume / (volume * INCH ** 3)).toBeCloseTo(1, 2.7);
    expect(solid.bores.map(({ radius }) => radius)).toContainEqual(expect.closeTo(2.2 * INCH, 6));
  });
});

test('a free-form part keeps a slanted bore as one cylinder, and has no DXF', async () => {
  const [keepVoid, keepSolid] = [1.5, 3].map((radius) => ({
    cylinder: { from: [9, -2, 4], to: [11, 10, 4], radius },
  }));
  const problem = cantilever([16, 8, 8], { keepVoid, keepSolid, volumeFraction: 0.45 });
  const { volume, files, warnings } = await exported(problem, ['step', 'dxf']);
  const solid = await boresIn(files.get('design.step'));
  expect(solid.volume / volume).toBeCloseTo(1, 2);
  expect(solid.bores.filter(({ radius }) => Math.abs(radius - 1.5) < 1e-5)).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/^design.dxf: is left out/)]);
});

test('a hollow ball and a loose block are two solids, and the cavity stays', async () => {
  const grid = unitGrid(22, 14, 14);
  const design = designOf(
    grid,
    ({ x, y, z }) => x > 18 || Math.abs(Math.hypot(x - 7, y - 7, z - 7) - 4.5) < 1.6,
  );
  const boundary = await shapeOf(partOfGrid(grid), design, () => undefined);
  const bodies = await readBodies(toStep(boundary, { cellSize: 1 }), 'a');
  const volumes = bodies.map(({ triangles }) => volumeOf(triangles));
  expect(volumes).toHaveLength(2);
  expect((volumes[0] + volumes[1]) / measureShape(boundary).volume).toBeCloseTo(1, 2);
  expect(bodies.map(({ faces }) => faces.length)).toContain(6);
});

test('arcs stay within 0.005 cells of any smooth outline, and are far fewer than its sides', () => {
  const wave = fc.tuple(fc.integer({ min: 2, max: 7 }), fc.double({ min: 0, max: 4, noNaN: true }));
  const property = fc.property(fc.array(wave, { maxLength: 3 }), (waves) => {
    const loop = Array.from({ length: 600 }, (_, i) => {
      const angle = (2 * Math.PI * i) / 600;
      const radius = waves.reduce((sum, [count, size]) => sum + size * Math.sin(count * angle), 30);
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const spans = fitLoop(loop, [], 1);
    expect(spans.length).toBeLessThan(100);
    if (spans.length === 1) return void expect(spans[0].circle.radius).toBeCloseTo(30, 1);
    spans.forEach(({ from, to, circle }, i) => {
      expect(to).toBe(spans[(i + 1) % spans.length].from);
      for (let k = loop.indexOf(from); loop[k] !== to; k = (k + 1) % 600) {
        const [x, y] = loop[k];
        const off = circle
          ? Math.hypot(x - circle.centre[0], y - circle.centre[1]) - circle.radius
          : ((x - from[0]) * (to[1] - from[1]) - (y - from[1]) * (to[0] - from[0])) /
            Math.hypot(to[0] - from[0], to[1] - from[1]);
        expect(Math.abs(off)).toBeLessThanOrEqual(0.005);
      }
    });
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('an unknown format is refused', async () => {
  await expect(exported(cantilever([8, 4]), ['iges'])).rejects.toThrow(
    /^formats: has "iges"; expected/,
  );
});
