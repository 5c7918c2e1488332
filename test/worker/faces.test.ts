import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMesh, voxelize } from '../../src/index.ts';
import { PartModel } from '../../src/worker/faces/part-model.ts';
import { asciiStl, beam3d } from '../problem/fixtures.ts';
import { boredPlate, wedge } from './parts.ts';

const faceOf = (triangles, origin, direction, allowFlat = true) =>
  new PartModel(triangles.flat(2)).faceAt({ origin, direction }, { depth: 1.25, allowFlat });
const example = async (name) => [...(await readMesh(readFileSync(`meshes/${name}`), name))];

test('a flat face along the axes becomes a flat box, also around a hole', () => {
  expect(faceOf(boredPlate(), [210, 90, 99], [0, 0, -1]).region).toEqual({
    regions: [{ box: { min: [200, 80, 42], max: [300, 120, 42] } }],
  });
});

test('a bore becomes a cylinder that reaches into its wall', () => {
  const { from, to, radius } = faceOf(boredPlate(), [250, 100, 35], [0.6, 0.8, 0]).region.regions[0]
    .cylinder;
  expect([from, to].sort((a, b) => a[2] - b[2])).toEqual([
    [250, 100, 30],
    [250, 100, 42],
  ]);
  expect(radius).toBe(15.25);
});

test('a face whose plane runs on through the part does not become a box', async () => {
  const face = faceOf(await example('bracket.stl'), [212, 47, 200], [0, 0, -1]);
  expect(face.kind).toBe('flat');
  expect(face.region).toHaveProperty('obj');
});

test('a slanted face becomes a mesh that catches the cells along it, and no others', async () => {
  const files = {
    'part.stl': asciiStl(wedge()),
    'face.obj': faceOf(wedge(), [99, 10, 10], [-1, 0, 0]).region.obj,
  };
  const { regions, domain } = await voxelize(
    { ...beam3d, domain: { mesh: 'part.stl' }, resolution: 40, keepSolid: { mesh: 'face.obj' } },
    { readFile: async (name) => Buffer.from(files[name]) },
  );
  const depthOf = (cell) =>
    24 - 0.6 * ((cell % 40) + 0.5) - 0.8 * ((Math.floor(cell / 40) % 30) + 0.5);
  const near = [...domain.keys()].filter((cell) => domain[cell] && depthOf(cell) < 1.25);
  expect(near.length).toBeGreaterThan(1000);
  expect([...regions[0].cells]).toEqual(near);
});

test('in 2D a click takes a hole as a disc, and the inside as a point', async () => {
  const hook = await example('hook.stl');
  expect(faceOf(hook, [9, 174, 5], [0, 0, -1]).region.regions).toEqual([
    { sphere: { center: [0, 174], radius: 11.25 } },
  ]);
  expect(faceOf(hook, [-50, 90, 5], [0, 0, -1]).region.regions).toEqual([
    { box: { min: [-50, 90], max: [-50, 90] } },
  ]);
  expect(faceOf(hook, [500, 0, 5], [0, 0, -1])).toBeUndefined();
});
