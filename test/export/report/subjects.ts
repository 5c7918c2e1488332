import { readFileSync } from 'node:fs';
import { boundaryOfDrawable } from '../../../src/geometry/drawable.ts';
import { drawingOf } from '../../../src/geometry/loops.ts';
import { loadModel } from '../../../src/problem/load.ts';
import { evaluate, optimize } from '../../support/cells.ts';
import { drawn } from '../designs.ts';

export const box = (min, max) => ({ box: { min, max } });

/** 1000 N on 10 mm² gives 100 MPa, and stretches 40 mm of it by 0.02 mm. */
export const bar = {
  physics: 'elasticity',
  units: { length: 'mm' },
  domain: box([0, 0], [40, 10]),
  resolution: 20,
  material: { youngsModulus: 200_000, poissonRatio: 0, density: 8000, yieldStrength: 250 },
  supports: [{ region: box([0, 0], [0, 10]), fix: ['x', 'y'] }],
  loads: [{ region: box([40, 0], [40, 10]), force: [1000, 0] }],
  volumeFraction: 0.5,
};

const readFile = async () => readFileSync('meshes/hook.stl');

async function subjectOf(problem, result) {
  const { record, design, surface } = result;
  const shape = surface
    ? drawingOf(boundaryOfDrawable(surface), record.grid)
    : await drawn(record.grid, design);
  return { result, shape, problem, loaded: await loadModel(problem, readFile) };
}

export async function optimized(problem) {
  return subjectOf(problem, await optimize(problem, { backend: 'cpu', readFile, verify: true }));
}

/** The solid part, as if a run had been stopped before its first step. */
export async function solid(problem, options?) {
  const { fields, surface, warnings, ...found } = await evaluate(problem, {
    backend: 'cpu',
    readFile,
    verify: true,
    ...options,
  });
  const record = {
    ...found,
    status: 'interrupted',
    instationarity: NaN,
    epsilon: 1e-4,
    history: [],
  };
  const design = (await loadModel(problem, readFile)).model.cells.map((cell) => Number(cell > 0));
  return subjectOf(problem, { record, design, fields, surface, warnings });
}

export function withRecord(subject, changes) {
  const { result } = subject;
  return { ...subject, result: { ...result, record: { ...result.record, ...changes } } };
}
