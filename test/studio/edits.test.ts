import { expect, test } from 'vitest';
import { asideWithout, exchanged } from '../../demo/model/aside.ts';
import { faceFileName, isSameFace } from '../../demo/model/picks.ts';
import { signatureOf } from '../../demo/model/project.ts';
import { withRegionsFollowing } from '../../demo/model/resizing.ts';
import { differences } from '../../demo/model/values.ts';
import { faultNote } from '../../demo/model/wording.ts';
import { box } from '../problem/fixtures.ts';
import { cantilever } from '../support/problems.ts';

const beam = { problem: cantilever([24, 12]), files: new Map() };

test('what is set aside stays with its load when an earlier one is deleted', () => {
  const loads = [{ gravity: '-y' }, beam.problem.loads[0]];
  const two = { ...beam, problem: { ...beam.problem, loads } };
  const swapped = exchanged(two, 'loads[1]', ['region', 'force'], { gravity: '-x' });
  const one = {
    problem: { ...swapped.problem, loads: swapped.problem.loads.slice(1) },
    aside: asideWithout(swapped, 'loads[0]'),
  };
  const back = exchanged(one, 'loads[0]', ['gravity'], { region: [], force: [1, 1] });
  expect(back.problem).toEqual(beam.problem);
});

test('regions on the faces of a box follow them, and the others stay', () => {
  const pin = (x, top) => ({ cylinder: { from: [x, 0], to: [x, top], radius: 1 } });
  const hole = { sphere: { center: [10, 6], radius: 2 } };
  const keepSolid = [
    box([24, 0], [24, 12]),
    box([22, 10], [24, 12]),
    pin(5, 12),
    pin(24, 12),
    hole,
  ];
  const [before, after] = [box([0, 0], [24, 12]).box, box([0, 0], [40, 20]).box];
  expect(withRegionsFollowing({ problem: { keepSolid } }, before, after).problem.keepSolid).toEqual(
    [box([40, 0], [40, 20]), box([38, 18], [40, 20]), pin(5, 20), pin(40, 20), hole],
  );
});

test('a face is known again at another depth and scale, and is told from its neighbour', () => {
  const face = (x, scale, text) => ({
    mesh: faceFileName(
      Float32Array.of(x, 0, 0, x, 1, 0, x, 0, 1).map((c) => c * scale),
      8 * scale,
      text,
    ),
  });
  expect(face(1, 1, 'thin').mesh).not.toBe(face(1, 1, 'deep').mesh);
  expect(isSameFace(face(1, 1, 'thin'), { surface: face(1, 25.4, 'deep') }, 8)).toBe(true);
  expect(isSameFace(face(1, 1, 'thin'), face(2, 1, 'thin'), 8)).toBe(false);
  expect(isSameFace(box([4, 0], [4, 2]), box([3, 0], [5, 2]), 8)).toBe(true);
  expect(isSameFace(box([4, 0], [4, 2]), box([4, 1], [4, 1]), 8)).toBe(false);
});

test('a file that was saved again makes another set-up, though its name and size are the same', () => {
  const [first, second] = [1, 2].map((lastModified) => ({
    problem: { domain: { mesh: 'a.stl' } },
    files: new Map([['a.stl', new File(['x'], 'a.stl', { lastModified })]]),
  }));
  expect(signatureOf(first)).not.toBe(signatureOf(second));
});

test('differences and faults are given in the label and unit of the field', () => {
  const units = { length: 'mm' };
  const [a, b] = [0.3, 0.45].map((volumeFraction) => ({
    problem: { ...beam.problem, units, volumeFraction, filterRadius: 10 * volumeFraction },
  }));
  expect(differences(a, b)).toEqual([
    { label: 'Material to use', texts: ['30%', '45%'] },
    { label: 'Length scale', texts: ['3 mm', '4.5 mm'] },
  ]);
  const said = (where, cause) => faultNote({ where, cause }, units).cause;
  expect(said('volumeFraction', 'must be at most 1, not 1.5')).toBe(
    'Must be at most 100%, not 150%',
  );
  expect(said('limits.vonMises', 'must be above 0, not -5')).toBe(
    'Must be above 0 MPa, not −5 MPa',
  );
});
