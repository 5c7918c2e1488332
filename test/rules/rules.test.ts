import { describe, expect, test } from 'vitest';
import { nodeGpu } from '../../src/node/gpu.ts';
import { loadModel } from '../../src/problem/load.ts';
import { optimize, searchOnCells } from '../support/cells.ts';
import { cantilever, heatSink } from '../support/problems.ts';
import { breaches, countPieces, voxelsOf } from './checkers.ts';
import { runChecked } from './run.ts';

const box = (min, max = min) => ({ box: { min, max } });
// Odd counts, so that coarse cells are not each other's mirror images.
const beam = cantilever([75, 27]);
const block = cantilever([20, 9, 11], {
  volumeFraction: 0.3,
  loads: [{ region: box([20, 0, 0], [20, 2, 0]), force: [0, 0, -1] }],
});

const unruled = new Map();
function unruledOf(problem) {
  if (!unruled.has(problem)) unruled.set(problem, searchOnCells(problem));
  return unruled.get(problem);
}

describe.each([
  ['2D', beam, { symmetry: ['y'] }, 1.5],
  ['2D', beam, { minMemberSize: 4 }, 1.5],
  ['2D', beam, { overhang: { direction: '+y' } }, 1.5],
  ['2D', beam, { overhang: { direction: '-x', angle: 30 } }, 1.5],
  ['2D', beam, { toolRadius: 2.5 }, 1.3],
  ['3D', block, { symmetry: ['x', 'y', 'z'] }, 3],
  ['3D', block, { extrude: 'y' }, 2],
  ['3D', block, { drawDirection: '+z' }, 1.5],
  ['3D', block, { minMemberSize: 3 }, 1.3],
  ['3D', block, { overhang: { direction: '+z', angle: 60 } }, 1.3],
])('in %s', (_, problem, rule, worst) => {
  test(`${JSON.stringify(rule)} holds throughout, where the design without it breaks it`, async () => {
    const ruled = { ...problem, ...rule };
    const { model, record, snapshots } = await runChecked(ruled);
    expect(snapshots).toBeGreaterThan(10);
    const free = await unruledOf(problem);
    const broken = breaches(voxelsOf(model, model.grid, free.design), ruled);
    expect(Object.keys(broken)).toEqual(Object.keys(rule));
    expect(record.objective).toBeLessThan(worst * free.record.objective);
    expect(record.volumeFraction).toBeGreaterThan(0.97 * problem.volumeFraction);
  });
});

test('a cast beam tapers to the parabola of beam theory, without slits', async () => {
  // Of all depths h(x) of one area, h ∝ M^½ is the stiffest: 16/27 of the uniform beam's compliance.
  const [length, mean] = [120, 12];
  const problem = cantilever([length, 2 * mean], { volumeFraction: 0.5, drawDirection: '+y' });
  const { record } = await runChecked(problem, { stride: 20 });
  const uniform = (4 * length ** 3) / mean ** 3;
  expect(record.objective / uniform).toBeCloseTo(16 / 27, 1);
});

test('a drafted and milled part holds its rules throughout', async () => {
  const rules = { drawDirection: '+z', draftAngle: 10, toolRadius: 1.5, volumeFraction: 0.4 };
  const { record } = await runChecked({ ...block, ...rules }, { stride: 12 });
  expect(record.volumeFraction).toBeGreaterThan(0.39);
});

test('a box in torsion gets a vent, where it would be sealed', async () => {
  const end = box([11, 0, 0], [12, 8, 8]);
  const tube = cantilever([12, 8, 8], {
    keepSolid: box([0, 0, 0], [1, 8, 8]),
    loads: [{ region: end, torque: [1, 0, 0] }],
    volumeFraction: 0.7,
  });
  const countVoids = ({ model, design }) => {
    const { size, all, solid } = voxelsOf(model, model.grid, design);
    const isAir = (point) => !solid(point) && point.every((at, k) => at >= -1 && at <= size[k]);
    return countPieces({ size, solids: [[-1, -1, -1], ...all.filter(isAir)], solid: isAir });
  };
  const sealed = await runChecked(tube, { stride: 99 });
  const vented = await runChecked({ ...tube, sealedCavities: false }, { stride: 99 });
  expect([sealed, vented].map(countVoids)).toEqual([2, 1]);
  expect(vented.record.objective).toBeLessThan(1.05 * sealed.record.objective);
});

const printed = { ...beam, symmetry: ['y'], minMemberSize: 3, overhang: { direction: '+x' } };

test.each([3, 35, 62])('a run that is stopped after %i steps holds its rules', async (steps) => {
  const controller = new AbortController();
  const onProgress = () => --steps === 0 && controller.abort();
  const { record } = await runChecked(printed, {
    stride: 99,
    signal: controller.signal,
    onProgress,
  });
  expect(record.status).toBe('interrupted');
});

test('a warm start from a design that breaks the rules holds them from its first step', async () => {
  const { record, design } = await unruledOf(beam);
  await runChecked(printed, { stride: 3, initial: { grid: record.grid, design } });
});

test('the rules work round keepVoid, and look through a hole in the domain', async () => {
  const cast = { drawDirection: '+z', volumeFraction: 0.4 };
  const hole = [
    [8, 3, 4],
    [12, 6, 7],
  ];
  const { design, model } = await runChecked(
    { ...block, ...cast, keepVoid: box(...hole) },
    { stride: 9 },
  );
  const above = ([x, y, z]) => x >= 8 && x < 12 && y >= 3 && y < 6 && z >= 7;
  expect(voxelsOf(model, model.grid, design).solids.filter(above)).toEqual([]);

  const domain = [
    [
      [0, 0, 0],
      [20, 9, 4],
    ],
    [
      [0, 0, 7],
      [20, 9, 11],
    ],
    [
      [0, 0, 0],
      [8, 9, 11],
    ],
    [
      [12, 0, 0],
      [20, 9, 11],
    ],
  ];
  const bored = { ...block, ...cast, domain: domain.map((corners) => box(...corners)) };
  const through = await runChecked(bored, { stride: 9 });
  const { solids } = voxelsOf(through.model, through.model.grid, through.design);
  expect(solids.some(([x, , z]) => x >= 8 && x < 12 && z >= 7)).toBe(true);
});

test('a kept region in the air is propped up from the plate', async () => {
  const problem = { ...beam, keepSolid: box([55, 23], [70, 27]), overhang: { direction: '+y' } };
  expect((await loadModel(problem)).warnings).toEqual([]);
  await runChecked(problem, { stride: 9 });
});

test('a design whose every move is large is refused, and not trimmed away to nothing', async () => {
  const rules = {
    symmetry: ['x'],
    extrude: 'y',
    drawDirection: '-z',
    overhang: { direction: '+z', angle: 30 },
  };
  const problem = heatSink([13, 8, 9], { ...rules, volumeFraction: 0.35 });
  await expect(optimize(problem, { backend: 'cpu' })).rejects.toThrow(/too little .* overhang/);
});

test('the rules hold on WGSL', async () => {
  const rules = { symmetry: ['y'], minMemberSize: 2, overhang: { direction: '+x' } };
  const sinks = [{ region: box([0, 4], [0, 7]) }];
  const problem = heatSink([16, 12], { ...rules, sinks });
  const { record } = await runChecked(problem, {
    backend: 'webgpu',
    gpu: await nodeGpu(),
    stride: 4,
  });
  expect(record.backend.kind).toBe('webgpu');
});
