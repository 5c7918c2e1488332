import { afterAll, expect, test } from 'vitest';
import { latticeOver } from '../../src/cut/lattice.ts';
import { loadModel } from '../../src/problem/load.ts';
import { compliance } from '../../src/responses/compliance.ts';
import { ShapeState } from '../../src/responses/state.ts';
import { Shapes } from '../../src/shapes.ts';
import { beam2d, box } from '../problem/fixtures.ts';
import { openDevice } from '../support/backend.ts';

const { backend } = await openDevice('cpu');
afterAll(() => backend.dispose());

/** The beam, with a round hole in its middle. */
function holed(radius: number) {
  const hole = Array.from({ length: 96 }, (_, i) => [
    4 + radius * Math.cos((i * Math.PI) / 48),
    2 - radius * Math.sin((i * Math.PI) / 48),
  ]);
  const facets = [0, 1, 1, 2, 2, 3, 3, 0, ...hole.flatMap((_, i) => [4 + i, 4 + ((i + 1) % 96)])];
  return {
    dimension: 2,
    positions: Float64Array.of(0, 0, 8, 0, 8, 4, 0, 4, ...hole.flat()),
    facets: Uint32Array.from(facets),
  };
}

const [wall] = beam2d.supports;
const end = box([8, 0], [8, 4]);
const settled = [wall, { region: end, fix: ['y'], displacement: [0, 1] }];

test.each([
  ['a moved support', { supports: settled, loads: [] }],
  ['a moved support and a load', { supports: settled, loads: [{ region: end, force: [0.05, 0] }] }],
  ['springs', { supports: [{ region: wall.region, stiffness: [5, 2] }] }],
  ['a rigid region', { loads: [{ region: box([6, 0], [8, 4]), force: [0, 1], rigid: true }] }],
])(
  "with %s, the shape's gradient density gives the change of the compliance",
  async (_, change) => {
    const problem = {
      ...beam2d,
      loads: [{ region: end, force: [0, 1] }],
      resolution: 64,
      ...change,
    };
    const { conditions } = await Shapes.of(problem, await loadModel(problem), undefined, () => {});
    const lattice = latticeOver(conditions.grid, [{ min: [0, 0], max: [8, 4] }], 0);
    const at = async (radius) => {
      const state = new ShapeState(backend, { conditions, lattice }, holed(radius));
      const { value, density } = await compliance([1]).read(state);
      const [{ facets, shares }, rates] = [state.surface, await density()];
      state.arena.release();
      const onHole = rates.map((rate, i) =>
        facets[i] >= 4 ? rate * (shares[3 * i] + shares[3 * i + 1]) : 0,
      );
      return { value, rate: -onHole.reduce((sum, each) => sum + each) / lattice.cellSize };
    };
    const [below, middle, above] = [await at(0.97), await at(1), await at(1.03)];
    expect(middle.rate).toBeGreaterThan(0);
    expect(Math.abs((above.value - below.value) / 0.06 / middle.rate - 1)).toBeLessThan(0.03);
  },
);
