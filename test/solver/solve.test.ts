import { describe, expect, test } from 'vitest';
import { describeOnDevice } from '../support/backend.ts';
import { distance, dot, largest, lattice } from '../support/numbers.ts';
import { assembled, deviceProduct, deviceSolve, MODULI, nodesOf } from './reference.ts';

const solid = (cells) => lattice(cells).map(() => 1);
const onBoundary = (p, cells) => p.some((at, axis) => at === 0 || at === cells[axis]);
const { lame, shear } = MODULI;

describeOnDevice('the solver', (device) => {
  describe.each([[[13, 6]], [[7, 4, 5]]])('patch test on %j cells', (cells) => {
    const dimension = cells.length;

    test('any uniform strain leaves the inner nodes in balance', async () => {
      const { operator } = await assembled(device, cells, dimension, solid(cells));
      const u = nodesOf(cells).flatMap((p) => p.map((_, i) => dot(p, [1 + i, -2 * i, 3 - i])));
      const forces = await deviceProduct(device, operator, u);
      const inner = nodesOf(cells).flatMap((p) => p.map(() => !onBoundary(p, cells)));
      expect(largest(forces)).toBeGreaterThan(1);
      expect(largest(forces.filter((_, i) => inner[i]))).toBeLessThan(1e-5);
    });

    test('a uniform pull gives the exact uniform strain', async () => {
      const rollers = (p) => p.reduce((bits, at, axis) => bits | (at === 0 ? 1 << axis : 0), 0);
      const system = await assembled(device, cells, dimension, solid(cells), rollers);
      const area = (p) => p.reduce((a, at, k) => (k > 0 && at % cells[k] === 0 ? a / 2 : a), 1);
      const forces = nodesOf(cells).flatMap((p) =>
        p.map((_, k) => (k === 0 && p[0] === cells[0] ? area(p) : 0)),
      );
      const across = -lame / (2 * shear * (dimension * lame + 2 * shear));
      const exact = nodesOf(cells).flatMap((p) =>
        p.map((at, k) => at * (k === 0 ? across + 1 / (2 * shear) : across)),
      );
      const { u } = await deviceSolve(system, forces);
      expect(distance(u, exact)).toBeLessThan(1e-5 * largest(exact));
    });
  });

  /** The L² error for u = e₁·∏ sin πx_k on the unit cube, with f = −(λ + μ)∇div u − μΔu. */
  async function manufacturedError(dimension, n) {
    const cells = Array(dimension).fill(n);
    const clamp = (p) => (onBoundary(p, cells) ? 7 : 0);
    const system = await assembled(device, cells, dimension, solid(cells), clamp);
    const wave = (p, ...cosines) =>
      p.reduce(
        (all, at, k) => all * Math[cosines.includes(k) ? 'cos' : 'sin']((Math.PI * at) / n),
        1,
      );
    const forces = nodesOf(cells).flatMap((p) =>
      p.map((_, k) => {
        const f =
          k === 0 ? (lame + shear + dimension * shear) * wave(p) : -(lame + shear) * wave(p, 0, k);
        return f * (Math.PI / n) ** 2;
      }),
    );
    const { u } = await deviceSolve(system, forces);
    const errors = nodesOf(cells)
      .flatMap((p) => p.map((_, k) => (k === 0 ? wave(p) : 0)))
      .map((exact, i) => u[i] - exact);
    return Math.sqrt(dot(errors, errors) / n ** dimension);
  }

  test.each([
    [2, [16, 32, 64]],
    [3, [10, 20, 40]],
  ])('converges at second order to a manufactured solution in %iD', async (dimension, sizes) => {
    const errors = [];
    for (const n of sizes) errors.push(await manufacturedError(dimension, n));
    for (const step of [1, 2]) expect(Math.log2(errors[step - 1] / errors[step])).toBeCloseTo(2, 1);
  });

  test('needs at most 3 more iterations for a truss at twice the resolution', async () => {
    const counts = [];
    for (const n of [32, 64, 128]) {
      const cells = [2 * n, n];
      const stiffness = lattice(cells).map(([x, y]) => {
        const zigzag = Math.abs((((x + 0.5) / n) % 1) * 2 - 1);
        const up = (y + 0.5) / n;
        return Number(up < 0.1 || up > 0.9 || Math.abs(up - zigzag) < 0.12);
      });
      const system = await assembled(device, cells, 2, stiffness, ([x]) => (x ? 0 : 3));
      const forces = nodesOf(cells).flatMap(([x, y]) => [0, x === 2 * n && y === n ? -1 : 0]);
      counts.push((await deviceSolve(system, forces, 1e-4)).iterations);
    }
    expect(Math.max(...counts)).toBeLessThanOrEqual(20);
    expect(Math.max(counts[1] - counts[0], counts[2] - counts[1])).toBeLessThanOrEqual(3);
  });

  test('fails, and gives no answer, if the load has no path to a support', async () => {
    const cells = [24, 8];
    const parted = lattice(cells).map(([x]) => Number(x < 10 || x > 13));
    const system = await assembled(device, cells, 2, parted, ([x]) => (x ? 0 : 3));
    const forces = nodesOf(cells).flatMap(([x]) => [0, x === 24 ? -1 : 0]);
    await expect(deviceSolve(system, forces, 1e-2)).rejects.toMatchObject({ code: 'solver' });
  });
});
