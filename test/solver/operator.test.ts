import { describe, expect, test } from 'vitest';
import { describeOnDevice } from '../support/backend.ts';
import { distance, dot, EPSILON, largest, lattice, random } from '../support/numbers.ts';
import { assembled, deviceProduct, nodesOf, packing, referenceProduct } from './reference.ts';

/** Linear interpolation from the grid of twice the spacing, as [fine, coarse, weight]. */
function interpolation(cells) {
  const coarse = nodesOf(cells.map((count) => Math.ceil(count / 2)));
  return nodesOf(cells).flatMap((p, i) =>
    coarse
      .map((q, j) => [
        i,
        j,
        p.reduce((w, at, k) => w * Math.max(1 - Math.abs(at / 2 - q[k]), 0), 1),
      ])
      .filter(([, , weight]) => weight > 0),
  );
}

describeOnDevice('the operator', (device) => {
  describe.each([
    { cells: [27, 14], components: 2 },
    { cells: [11, 7, 9], components: 3 },
  ])('on $cells cells, with $components components', ({ cells, components }) => {
    const next = random(7);
    const stiffness = lattice(cells).map(() => Math.fround(next() < 0.6 ? 0 : next()));
    const noise = (shape = cells) =>
      Array.from({ length: nodesOf(shape).length * components }, () => Math.fround(next() - 0.5));

    test('equals the matrix that quadrature gives, on a design with holes', async () => {
      const { operator } = await assembled(device, cells, components, stiffness);
      const u = noise();
      const expected = referenceProduct(cells, components, stiffness, u);
      expect(operator.counts.cells).toBe(stiffness.filter(Boolean).length);
      expect(distance(await deviceProduct(device, operator, u), expected)).toBeLessThan(
        8 * EPSILON,
      );
    });

    test('is symmetric and positive on every level', async () => {
      const { multigrid } = await assembled(device, cells, components, stiffness);
      for (const level of multigrid.levels) {
        const [u, v] = [noise(), noise()];
        const [au, av] = [
          await deviceProduct(device, level, u),
          await deviceProduct(device, level, v),
        ];
        expect(dot(au, u)).toBeGreaterThan(0);
        expect(Math.abs(dot(au, v) - dot(av, u))).toBeLessThan(8 * EPSILON * dot(au, u));
      }
    });

    test('feels no rigid motion on any level, however far it goes', async () => {
      const { multigrid } = await assembled(device, cells, components, stiffness);
      for (const level of multigrid.levels) {
        const nodes = nodesOf(level.mesh.cells.slice(0, cells.length));
        for (const axis of cells.keys()) {
          const other = (axis + 1) % cells.length;
          const motion = nodes.flatMap((p) =>
            p.map((_, k) => (k === axis ? 4096 - p[other] : k === other ? p[axis] : 0)),
          );
          expect(largest(await deviceProduct(device, level, motion))).toBeLessThan(8 * EPSILON);
        }
      }
    });

    test('has the Galerkin product PᵀAP on each coarse level', async () => {
      const { multigrid } = await assembled(device, cells, components, stiffness);
      let [shape, apply] = [cells, (u) => referenceProduct(cells, components, stiffness, u)];
      expect(multigrid.levels.length).toBeGreaterThan(2);
      for (const level of multigrid.levels.slice(1)) {
        const [weights, finer, size] = [interpolation(shape), apply, noise(shape).length];
        apply = (u) => {
          const [fine, result] = [new Float64Array(size), new Float64Array(u.length)];
          for (const [[i, j, w], k] of spread(weights))
            fine[i * components + k] += w * u[j * components + k];
          const forces = finer(fine);
          for (const [[i, j, w], k] of spread(weights))
            result[j * components + k] += w * forces[i * components + k];
          return result;
        };
        shape = shape.map((count) => Math.ceil(count / 2));
        const u = noise(shape);
        const expected = apply(u);
        const error = distance(await deviceProduct(device, level, u), expected);
        expect(error).toBeLessThan(16 * EPSILON * largest(expected));
      }
    });
    const spread = (weights) =>
      weights.flatMap((entry) => lattice([components]).map(([k]) => [entry, k]));

    test('has a symmetric, positive V-cycle', async () => {
      const solid = stiffness.map((value) => value + 0.01);
      const system = await assembled(device, cells, components, solid, ([x]) => (x ? 0 : 7));
      const { write, read } = await packing(device, system.operator);
      const cycle = (b) => {
        write(system.operator.storage.rhs, b);
        system.multigrid.cycle();
        return read(system.operator.storage.correction);
      };
      const [a, b] = [noise(), noise()];
      const [ma, mb] = [await cycle(a), await cycle(b)];
      expect(dot(ma, a)).toBeGreaterThan(0);
      expect(Math.abs(dot(ma, b) - dot(mb, a))).toBeLessThan(256 * EPSILON * dot(ma, a));
    });
  });
});
