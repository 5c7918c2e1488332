import { expect, test } from 'vitest';
import { withLooseFiles } from '../../demo/model/loose-files.ts';

const file = new Blob(['x']);
const given = (name, ...paths) =>
  withLooseFiles(
    { problem: { domain: paths.map((mesh) => ({ mesh })) }, files: new Map() },
    new Map([[name, file]]),
  );

test('a file is found without its folder, in any case, with its accents composed or not', () => {
  const { problem, files } = given('PIE\u0300CE.STL', 'parts\\pièce.stl');
  expect(problem.domain).toEqual([{ mesh: 'parts\\pièce.stl' }]);
  expect([...files]).toEqual([['parts/pièce.stl', file]]);
});

test.each(['../a.stl', '/home/a.stl', 'C:\\parts\\a.stl'])('%s moves into the project', (path) => {
  const { problem, files } = given('a.stl', path);
  expect([problem.domain, [...files.keys()]]).toEqual([[{ mesh: 'a.stl' }], ['a.stl']]);
});

test('one file does not stand in for two', () => {
  expect(() => given('a.stl', 'left/a.stl', 'right/a.stl')).toThrow(/^a.stl: could be/);
});
