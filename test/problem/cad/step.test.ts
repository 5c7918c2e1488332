import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { readBodies, readMesh } from '../../../src/index.ts';
import { describeBodies } from '../../../src/problem/cad/describe.ts';
import { tessellate } from '../../../src/problem/cad/occt.ts';
import { plainStep } from '../../../src/problem/cad/step-text.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { beam3d, box, refusal, volumeOf } from '../fixtures.ts';
import { SAVED } from './drawings.ts';
import { lugStep } from './parts.ts';

const lug = lugStep();
const files = async () => Buffer.from(lug);
const VOLUME = 10 * (60 * 30 - 2 * Math.PI * 4 ** 2);
const rows = describeBodies(await readBodies(Buffer.from(lug), 'lug.step'));
const faceOf = (description) => {
  const [label] = rows.find(([, text]) => text.startsWith(description));
  return { mesh: 'lug.step', body: 1, faces: [Number(label.match(/\d+/))] };
};

test('bodies have their volumes, in the unit of the problem', async () => {
  const volumeIn = async (options) => volumeOf(await readMesh(Buffer.from(lug), 'a', 'a', options));
  expect((await volumeIn({ body: 1 })) / VOLUME).toBeCloseTo(1, 3);
  expect(await volumeIn({ body: 2, unit: 'cm' })).toBeCloseTo(1, 9);
  expect(await refusal(() => volumeIn({ body: 3 }))).toMatch(/has no body 3; it has 1.* and 2/);
});

test.each([15, 24, 41])(
  'faces take just their own boundary at resolution %d',
  async (resolution) => {
    const bore = faceOf('concave round of radius 4 about (10, 8, 5)');
    const end = faceOf('flat of area 300 at (60, 15, 5), facing (1, 0, 0)');
    const problem = {
      ...beam3d,
      resolution,
      domain: { mesh: 'lug.step', body: 1 },
      supports: [{ region: bore, fix: ['x', 'y', 'z'] }],
      loads: [{ region: end, force: [0, 1, 0] }],
    };
    const { model } = await loadModel(problem, files);
    const { cells, cellSize } = model.grid;
    const pointOf = (node) =>
      new Vector3(
        node % (cells[0] + 1),
        Math.floor(node / (cells[0] + 1)) % (cells[1] + 1),
        0,
      ).multiplyScalar(cellSize);
    const held = [...model.supports[0].nodes].map(pointOf);
    const middle = held
      .reduce((sum, point) => sum.add(point), new Vector3())
      .divideScalar(held.length);
    expect(middle.distanceTo(new Vector3(10, 8, 0))).toBeLessThan(cellSize / 2);
    for (const point of held) {
      expect(Math.abs(point.distanceTo(new Vector3(10, 8, 0)) - 4)).toBeLessThan(0.75 * cellSize);
    }
    const byBox = {
      ...problem,
      loads: [{ region: box([60, 0, 0], [60, 30, 10]), force: [0, 1, 0] }],
    };
    expect(model.loadCases).toEqual((await loadModel(byBox, files)).model.loadCases);
  },
);

test('several bodies as a domain are united, with a warning', async () => {
  const problem = { ...beam3d, domain: { mesh: 'a' }, resolution: 14 };
  const held = { supports: [{ region: box([0, 0, 0], [0, 30, 10]), fix: ['x', 'y', 'z'] }] };
  const loads = [{ region: box([70, 0, 0], [70, 10, 10]), force: [0, 1, 0] }];
  const { warnings } = await loadModel({ ...problem, ...held, loads }, files);
  expect(warnings).toContainEqual(
    expect.stringMatching(/has the bodies 1.* and 2.*"body" picks one/),
  );
});

test.each([
  ...Object.entries(SAVED),
  ['lines wrapped anywhere', (text) => text.replace(/.{37}/g, '$&\r\n')],
  ['comments and spaces', (text) => text.replaceAll('=', " /* it's #0 ( */ = ")],
  ['a footer', (text) => `${text}Sent from Ann's phone`],
])('a file reads the same with %s', (_, save) => {
  const text = lug.replaceAll("'Hewn'", "'Träger'");
  expect(plainStep(Buffer.from(save(text)), 'a')).toEqual(plainStep(Buffer.from(text), 'a'));
});

test('a file in inches is read in millimetres, with a warning, if the problem has no units', async () => {
  const warnings = [];
  const warn = (_, cause) => warnings.push(cause);
  const triangles = await readMesh(Buffer.from(lugStep('in')), 'a', 'a', { body: 2, warn });
  expect(volumeOf(triangles) / 254 ** 3).toBeCloseTo(1, 9);
  expect(warnings).toEqual([expect.stringContaining('"inch"')]);
});

test.each([
  [lug.slice(0, 3000), /cut short/],
  [lug.replace(/^#40=.*$/m, ''), /refers to #40, which it lacks/],
  [lug.replace('#40=', '#41='), /defines #41 twice/],
  [lug.replace('#40=', `#40=${'('.repeat(99)}`), /limit of 64 levels/],
  [lug.replaceAll('MANIFOLD_SOLID_BREP', 'NOTHING'), /holds no solid/],
  [lug.replace('CYLINDRICAL_SURFACE', 'NO_SURFACE'), /damaged/],
])('a damaged file is refused with its cause: %#', async (content, message) => {
  expect(await refusal(() => readMesh(Buffer.from(content), 'a'))).toMatch(message);
});

test('a reading that passes its time is ended', async () => {
  expect(await refusal(() => tessellate(Buffer.from(lug), 'a', 0))).toMatch(/limit of 0 s/);
});
