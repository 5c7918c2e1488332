import { expect, test } from 'vitest';
import { check, optimize } from '../../src/index.ts';
import { loadModel } from '../../src/problem/load.ts';
import { cantilever } from '../support/problems.ts';

const box = (min, max) => ({ box: { min, max } });
const [low, high] = [box([10, 2], [14, 6]), box([10, 14], [14, 18])];
const beam = (fields) => cantilever([40, 20], fields);
const ell = [box([0, 0], [40, 8]), box([0, 0], [8, 20])];
const arch = [box([0, 0], [5, 20]), box([0, 16], [40, 20]), box([35, 0], [40, 20])];

test.each([
  [{ symmetry: ['x', 'z'] }, /^symmetry\[1\]: .* 2D problem has no z axis/],
  [{ extrude: 'z' }, /^extrude: .* no z axis/],
  [{ overhang: { direction: '+z' } }, /^overhang\.direction: .* no z axis/],
  [{ symmetry: ['y'], drawDirection: '-y' }, /^drawDirection: .* contradicts symmetry along y/],
  [{ symmetry: ['y'], keepSolid: low, keepVoid: high }, /^symmetry: .* \(10.5, 2.5\) .* keepVoid/],
  [{ symmetry: ['y'], domain: ell }, /^symmetry: .* outside the domain/],
  [{ extrude: 'y', keepSolid: low, keepVoid: high }, /^extrude: .* in line with keepVoid/],
  [{ drawDirection: '-y', keepSolid: low, keepVoid: high }, /^drawDirection: .* covers keepVoid/],
  [{ drawDirection: '+y', keepVoid: box([10, 0], [14, 4]) }, /^drawDirection: no material can/],
  [{ overhang: { direction: '+y' }, domain: arch }, /^overhang: no material can join/],
  [{ draftAngle: 2 }, /^draftAngle: needs a drawDirection/],
  [{ draftAngle: 31, drawDirection: 'y' }, /^draftAngle: must be at most 30/],
  [{ draftAngle: 2, drawDirection: 'y', extrude: 'y' }, /^draftAngle: contradicts extrude along y/],
  [{ toolRadius: 2, overhang: { direction: '+y' } }, /^toolRadius: contradicts overhang/],
  [{ toolRadius: 11 }, /^toolRadius: is 11, so the tool is over half as wide/],
  [{ minMemberSize: 21 }, /^minMemberSize: is 21, more than the part is thick \(20\)/],
  [{ minMemberSize: 13, domain: ell }, /^minMemberSize: is more than the domain is thick/],
  [
    { drawDirection: '+y', keepSolid: box([0, 19], [30, 20]) },
    /^volumeFraction: is 0.4, but .* under drawDirection, keep 601 of/,
  ],
])('%j is refused', async (fields, message) => {
  await expect(check(beam(fields))).rejects.toThrow(message);
});

test('a void that kept material encloses is refused, if cavities are', async () => {
  const shell = { keepSolid: box([3, 1, 1], [8, 6, 6]), keepVoid: box([5, 3, 3], [6, 4, 4]) };
  await expect(check(cantilever([12, 8, 8], { ...shell, sealedCavities: false }))).rejects.toThrow(
    /^sealedCavities: is false, but kept material encloses the void at \(5.5, 3.5, 3.5\)/,
  );
});

test('members too thick for the volume are refused before any solve', async () => {
  const options = { backend: 'cpu', onProgress: () => expect.unreachable() };
  await expect(optimize(beam({ minMemberSize: 12, volumeFraction: 0.3 }), options)).rejects.toThrow(
    /^volumeFraction: .* too little .* under minMemberSize/,
  );
});

test.each([
  [{ toolRadius: 0.6 }, /^toolRadius: .* less than a cell/],
  [{ sealedCavities: false }, /^sealedCavities: has no effect in 2D/],
  [{ minMemberSize: 0.8 }, /^minMemberSize: .* no effect/],
  [{ minMemberSize: 1.5 }, /^minMemberSize: .* two cells thick/],
  [
    { drawDirection: '+y', keepVoid: box([10, 12], [22, 14]) },
    /^drawDirection: 9% of the domain can never be solid/,
  ],
  [
    {
      overhang: { direction: '+y' },
      keepVoid: box([10, 2], [16, 6]),
      keepSolid: box([10, 6], [16, 7]),
    },
    /^overhang: nothing in the domain can hold up 4 kept cells/,
  ],
  [
    { symmetry: ['y'], keepVoid: box([10, 9], [14, 12]), keepSolid: box([8, 7], [16, 14]) },
    /^symmetry: the images along y of 4 kept cells just miss/,
  ],
])('%j is allowed, with a warning', async (fields, message) => {
  expect((await check(beam(fields))).warnings).toEqual([expect.stringMatching(message)]);
});

const keptRows = ({ cells }, x) =>
  [...Array(cells.length / 40).keys()].filter((y) => cells[40 * y + x] === 2);

test('the images of kept cells are kept, and a last layer that misses the part has none', async () => {
  const domain = box([0, 0], [40, 20.3]);
  const { model } = await loadModel(beam({ domain, symmetry: ['y'], keepSolid: low }));
  expect(model.grid.cells).toEqual([40, 21]);
  expect(keptRows(model, 12)).toEqual([2, 3, 4, 5, 14, 15, 16, 17]);
});

test('a problem that names no rule has none', async () => {
  expect((await loadModel(beam({ symmetry: [] }))).model.rules).toBeUndefined();
});
