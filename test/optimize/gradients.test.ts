import { expect, test } from 'vitest';
import { Iterate } from '../../src/optimize/iterate.ts';
import { ShapeSpace } from '../../src/optimize/space.ts';
import { loadModel } from '../../src/problem/load.ts';
import { compliance } from '../../src/responses/compliance.ts';
import { displacement } from '../../src/responses/displacement.ts';
import { ShapeState } from '../../src/responses/state.ts';
import { StressLimit } from '../../src/responses/stress.ts';
import { volume } from '../../src/responses/volume.ts';
import { Shapes } from '../../src/shapes.ts';
import { describeOnDevice } from '../support/backend.ts';
import { lattice } from '../support/numbers.ts';
import { cantilever } from '../support/problems.ts';

/** Cells of 2.5 and a modulus of 7, so that a factor of either that is left out shows. */
const CELL = 2.5;

function problemOf(cells) {
  const size = cells.map((count) => CELL * count);
  const along = (...parts) => [parts[0], ...Array(size.length - 2).fill(0.1 * parts[1]), parts[1]];
  const region = { box: { min: size.map(() => 0).with(0, size[0]), max: size } };
  const all = size.reduce((product, side) => product * side);
  return cantilever(size, {
    resolution: cells[0],
    filterRadius: 2 * CELL,
    ...(size.length === 2 && { thickness: 3 }),
    material: { youngsModulus: 7, poissonRatio: 0.3, density: 1 },
    loads: [
      { region, force: along(0.5, -1), case: 'push' },
      { region, force: along(0, -0.1), case: 'hang' },
      { acceleration: along(1 / all, -2 / all), case: 'hang' },
    ],
    limits: {
      vonMises: 0.5,
      displacement: [
        { region, max: 1 },
        { region, max: 1, direction: along(3, 1) },
      ],
    },
  });
}

const RESPONSES = {
  volume: () => volume(1),
  compliance: () => compliance([1, 0]),
  'compliance under its own weight': () => compliance([0, 1]),
  'compliance of weighted cases': () => compliance([0.3, 2]),
  displacement: (c) => displacement(c, c.displacementLimits[0], 0),
  'displacement under its own weight': (c) => displacement(c, c.displacementLimits[0], 1),
  'displacement along a direction': (c) => displacement(c, c.displacementLimits[1], 0),
  stress: (c) => new StressLimit(c, c.stressLimit, 0),
  'stress under its own weight': (c) => new StressLimit(c, c.stressLimit, 1),
};

describeOnDevice('on a beam with a hole', (device) => {
  /** Each response's value at φ, and its derivative along a change of φ. */
  async function readAll(conditions, space, phi, change?) {
    const iterate = new Iterate(space, phi);
    const options = { conditions, lattice: space.latticeOf(0) };
    const state = new ShapeState(device.backend, options, iterate.outline);
    const all = {};
    for (const [name, make] of Object.entries(RESPONSES)) {
      const { value, density } = await make(conditions).read(state);
      all[name] = { value, slope: 0 };
      if (!change) continue;
      const add = (node, derivative) => (all[name].slope += derivative * change[node]);
      iterate.toNodes(iterate.byVertex(state.surface, await density()), add);
    }
    state.arena.release();
    return all;
  }

  test.each([
    [[20, 10], { design: 1, analysis: 0 }],
    [[10, 5], { design: 0, analysis: 1 }],
    [[10, 3, 6], { design: 0, analysis: 0 }],
  ])('of %j cells at %j, each gradient matches a central difference', async (cells, fineness) => {
    const problem = problemOf(cells);
    const loaded = await loadModel(problem);
    const { part, conditions } = await Shapes.of(problem, loaded, undefined, expect.unreachable);
    const space = new ShapeSpace(part, conditions, fineness);
    const { origin, cellSize, cells: counts } = space.grid;
    const [length, depth] = [CELL * cells[0], CELL * cells.at(-1)];
    const offsets = lattice(counts.map((count) => count + 1)).map((node) => {
      const point = node.map((at, axis) => origin[axis] + cellSize * at);
      return [point[0] / depth - (0.47 * length) / depth, point.at(-1) / depth - 0.54];
    });
    const radii = offsets.map((offset) => Math.hypot(...offset));
    // The outline has a kink where a node changes sides, so none is that near to it.
    const phi = Float32Array.from(radii, (radius) => {
      const distance = ((radius - 0.27) * depth) / cellSize;
      return Math.sign(distance) * Math.min(Math.max(Math.abs(distance), 0.1), 3);
    });
    // The hole shrinks, and more so on one side.
    const change = offsets.map(([x, y], node) => (radii[node] < 0.5 ? 1 + x + 2 * y : 0));
    const step = 0.03;
    const moved = (by) => phi.map((value, node) => value + by * change[node]);

    const here = await readAll(conditions, space, phi, change);
    const ahead = await readAll(conditions, space, moved(step));
    const behind = await readAll(conditions, space, moved(-step));
    for (const name in RESPONSES) {
      const difference = (ahead[name].value - behind[name].value) / (2 * step);
      // A state is solved to 3e-4, which alone leaves a few per cent in so short a difference.
      expect.soft(Math.abs(here[name].slope / difference - 1), name).toBeLessThan(0.05);
    }
  });
});
