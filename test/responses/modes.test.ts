import { afterAll, expect, test } from 'vitest';
import { openBackend } from '../../src/backend/open.ts';
import { boxAround, latticeOver } from '../../src/cut/lattice.ts';
import { optimize } from '../../src/index.ts';
import { conditionsOf } from '../../src/problem/conditions.ts';
import { loadModel } from '../../src/problem/load.ts';
import { buckling } from '../../src/responses/buckling.ts';
import { frequency } from '../../src/responses/frequency.ts';
import { ShapeState } from '../../src/responses/state.ts';
import { bar, box, MATERIAL, onCpu } from '../modes/parts.ts';

const backend = await openBackend('cpu');
afterAll(() => backend.dispose());

const [LENGTH, SIDE, LOW, HIGH, STATIONS] = [30, 6, 1.3, 4.7, 16];

/** A bar along x. Between its ends, its face y = HIGH bulges by up to `bulge`. */
function boundaryOf(dimension, bulge) {
  const section =
    dimension === 2
      ? [[LOW], [HIGH]]
      : [
          [LOW, LOW],
          [HIGH, LOW],
          [HIGH, HIGH],
          [LOW, HIGH],
        ];
  const [positions, facets, n] = [[], [], section.length];
  for (let i = 0; i < STATIONS; i++) {
    const share = i / (STATIONS - 1);
    const rise = bulge * Math.sin(Math.PI * Math.min(1.6 * share, 1)) ** 2;
    for (const [y, ...z] of section)
      positions.push(LENGTH * share, y === HIGH ? y + rise : y, ...z);
    for (let k = 0; i > 0 && k < n; k++) {
      const [a, b] = [n * (i - 1) + k, n * (i - 1) + ((k + 1) % n)];
      if (dimension === 3) facets.push(a, b, b + n, a, b + n, a + n);
      else facets.push(...(k === 0 ? [a, a + n] : [a + n, a]));
    }
  }
  const last = n * (STATIONS - 1);
  if (dimension === 2) facets.push(1, 0, last, last + 1);
  else facets.push(0, 2, 1, 0, 3, 2, last, last + 1, last + 2, last, last + 2, last + 3);
  return { dimension, positions: Float64Array.from(positions), facets: Uint32Array.from(facets) };
}

/** The volume, in cells, that a unit of bulge adds at each surface point. */
function sweptVolumes({ surface, boundary, mesh }) {
  const { dimension: d, positions, facets } = boundary;
  const moved = boundaryOf(d, 1).positions;
  return Array.from(surface.facets, (facet, point) => {
    const vertices = [...facets.subarray(d * facet, d * facet + d)];
    if (vertices.some((vertex) => positions[d * vertex + 1] !== HIGH)) return 0;
    const rises = vertices.map(
      (vertex, k) => surface.shares[3 * point + k] * (moved[d * vertex + 1] - HIGH),
    );
    return rises.reduce((sum, rise) => sum + rise) / mesh.lattice.cellSize;
  });
}

const material = { ...MATERIAL, density: 1 };
const carried = {
  masses: [{ region: box([LENGTH, 0], [LENGTH, SIDE]), mass: 20, at: [LENGTH + 4, 3] }],
};
// A prop makes the stress depend on the shape, so that the adjoint matters.
const propped = (problem) => ({
  ...problem,
  supports: [...problem.supports, { region: problem.loads[0].region, fix: ['x', 'y'] }],
  loads: [{ acceleration: [-1, -0.02] }],
});
const flat = (more = {}) => bar([LENGTH, SIDE], [-1, 0], { material, ...more });
const square = bar([LENGTH, SIDE, SIDE], [-1, 0, 0], { material });

test.each([
  ['the frequency of a bar with a mass', frequency, flat(carried)],
  ['the frequency of a plate with a mass', frequency, flat({ ...carried, thickness: 1 })],
  ['the repeated frequency of a square bar', frequency, square],
  ['the buckling of a propped bar under its weight', () => buckling([0]), propped(flat())],
  ['the buckling of a propped plate', () => buckling([0]), propped(flat({ thickness: 1 }))],
  ['the repeated buckling factor of a square bar', () => buckling([0]), square],
])('the gradient density of %s predicts its change', async (_, responseOf, problem) => {
  const { parsed, model, reader } = await loadModel({ ...problem, volumeFraction: 0.5 });
  const conditions = await conditionsOf(parsed, model, reader);
  const dimension = model.grid.cells.length;
  const lattice = latticeOver(model.grid, [boxAround(boundaryOf(dimension, 0))], 3 - dimension);
  const read = async (bulge) => {
    const state = new ShapeState(backend, { conditions, lattice }, boundaryOf(dimension, bulge));
    const reading = await responseOf().read(state);
    const density = await reading.density();
    state.arena.release();
    return { state, value: reading.value, density };
  };
  const { state, value, density } = await read(0);
  const slope = sweptVolumes(state).reduce((sum, swept, point) => sum + swept * density[point], 0);
  const step = 0.1;
  const [before, after] = [(await read(-step)).value, (await read(step)).value];
  expect(Math.abs((after - before) / (2 * step * slope) - 1)).toBeLessThan(0.03);
  // At a kink the two sides would differ by as much as they change.
  expect(Math.abs(after - 2 * value + before)).toBeLessThan(0.25 * Math.abs(after - before));
});

test.each([
  [{ limits: { frequency: 3 } }, /^limits\.frequency: .*density/],
  [{ maximize: 'buckling', limits: { bucklingFactor: 2 } }, /^maximize: needs a volumeFraction/],
  [{ loads: undefined, limits: { frequency: 3, bucklingFactor: 2 }, material }, /^loads: /],
  [{ loads: [], volumeFraction: 0.5 }, /^loads: /],
])('%j is refused by name', (more, words) =>
  expect(loadModel(bar([LENGTH, SIDE], [-1, 0], more))).rejects.toThrow(words),
);

test('the lightest bar within both limits meets them, and one of them closely', async () => {
  const masses = [{ region: box([24, 3], [24, 5]), mass: 60 }];
  const loads = [{ region: masses[0].region, force: [-1, 0] }];
  const limits = { frequency: 0.02, bucklingFactor: 40 };
  const { record } = await optimize(bar([24, 8], [0, 0], { material, masses, loads, limits }), {
    backend: 'cpu',
  });
  const ratios = [record.shape.frequencies[0] / 0.02, record.shape.cases[0].bucklingFactor / 40];
  expect(record.limits.map(({ min, met }) => [min, met])).toEqual([
    [0.02, true],
    [40, true],
  ]);
  expect(Math.min(...ratios)).toBeGreaterThanOrEqual(1);
  expect(Math.min(...ratios)).toBeLessThan(1.1);
});

test('a part without loads has frequencies, and no cases', async () => {
  const { shape } = await onCpu({ ...flat(), loads: undefined });
  expect([shape.frequencies.length, shape.cases]).toEqual([3, []]);
});
