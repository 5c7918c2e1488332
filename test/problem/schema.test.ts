import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseProblem } from '../../src/problem/schema.ts';
import { beam2d, box, refusal } from './fixtures.ts';

const loadOn = (region) => ({ loads: [{ region, force: [0, 1] }] });

test('takes the optional fields and axes in either case, and takes its own output', () => {
  const supports = [{ region: [[box([0, 0])]], fix: ['X', 'y'] }];
  const parsed = parseProblem({ ...beam2d, $schema: 's', name: 'n', formatVersion: 1, supports });
  expect(parsed.supports[0].fix).toEqual(['x', 'y']);
  expect(parseProblem(parsed)).toEqual(parsed);
});

test.each([
  [{ volumeFraction: undefined }, 'volumeFraction: is missing'],
  [{ domain: undefined }, 'domain: is missing'],
  [
    { volumeFraction: undefined, volume_fraction: 0.5 },
    'volume_fraction: unknown field; did you mean "volumeFraction"?',
  ],
  [{ colour: 'red' }, 'colour: unknown field; expected physics, '],
  [{ volumeFraction: 30 }, 'volumeFraction: must be at most 1, not 30'],
  [{ resolution: 1.5 }, 'resolution: must be a whole number, not 1.5'],
  [{ resolution: '8' }, 'resolution: must be a number, not "8"'],
  [
    { physics: 'magnetism' },
    'physics: must be "elasticity", "heat", "mechanism", "source-control" or "ode", not "magnetism"',
  ],
  [{ formatVersion: 2, future: 1 }, 'formatVersion: is 2, but this Hewn reads up to 1'],
  [{ material: { youngsModulus: 1, poissonRatio: 0.5 } }, 'poissonRatio: must be below 0.5'],
  [{ loads: [{ ...beam2d.loads[0], pressure: 1 }] }, 'loads[0]: has both force and pressure'],
  [{ loads: [{ region: box([0, 0]) }] }, 'loads[0]: needs one of force, pressure, torque,'],
  [{ loads: [{ region: box([0, 0]), presure: 1 }] }, 'presure: unknown field; did you mean'],
  [{ loads: [{ pressure: 1 }] }, 'loads[0].region: is missing'],
  [{ loads: [{ region: box([0, 0]), gravity: '-y' }] }, 'loads[0].region: cannot be given'],
  [{ loads: [{ gravity: 'y' }] }, 'loads[0].gravity: must be a sign and an axis'],
  [{ caseWeights: { a: 2 } }, 'caseWeights.a: no load has the case "a"; expected "default"'],
  [{ caseWeights: { default: 0 } }, 'caseWeights.default: must be above 0, not 0'],
  [{ caseWeights: [2] }, 'caseWeights: must be an object, not an array'],
  [{ overhang: { direction: '+y', angle: 90 } }, 'overhang.angle: must be below 90, not 90'],
  [{ loads: [{ ...beam2d.loads[0], name: 'pin' }] }, 'name: unknown field; expected region,'],
  [{ loads: [{ region: box([0, 0]), force: 9 }] }, 'force: must be an array of 2 or 3 numbers'],
  [{ supports: [{ region: box([0, 0]), fix: 'all' }] }, 'fix: must be an array of axes, such as'],
  [{ supports: [{ region: box([0, 0]), fix: [] }] }, 'fix: must not be empty'],
  [{ units: 'mm' }, 'units: must be an object of the form {"length": …, "force": …}, not "mm"'],
  [{ loads: [] }, 'loads: must not be empty'],
  [{ loads: [{ ...beam2d.loads[0], case: true }] }, 'loads[0].case: must be a string or a number'],
  [{ supports: [{ region: box([0, 0]), fix: ['w'] }] }, 'supports[0].fix[0]: must be "x", "y" or'],
  [loadOn({ box: { max: [1, 1] } }), 'loads[0].region.box.min: is missing'],
  [loadOn(box([1], [1, 1])), 'loads[0].region.box.min: needs 2 or 3 numbers'],
  [loadOn(box([0, 2], [1, 1])), 'loads[0].region.box.min: is above max along y (2 > 1)'],
  [loadOn([box([0, 0]), [box([0, NaN])]]), 'loads[0].region[1][0].box.min[1]: must be a number'],
  [loadOn([{ sphere: { centre: [0, 0], radius: 1 } }]), '[0].sphere.centre: unknown field; did'],
  [loadOn({ cilinder: {} }), 'region: unknown kind of region "cilinder"; did you mean "cylinder"?'],
  [loadOn({ ...box([0, 0]), mesh: 'a.stl' }), 'loads[0].region: must be exactly one of'],
  [loadOn('a.stl'), 'loads[0].region: must be exactly one of'],
  [loadOn({ cylinder: { from: [0, 0], to: [0, 0], radius: 1 } }), 'cylinder.to: is the same point'],
  [loadOn({ mesh: 'parts\bracket.stl' }), 'loads[0].region.mesh: holds a control character'],
])('names the field and the cause: %j', async (change, message) => {
  expect(await refusal(() => parseProblem({ ...beam2d, ...change }))).toContain(message);
});

test('finds a misspelt "physics"', async () => {
  const { physics, ...rest } = beam2d;
  expect(await refusal(() => parseProblem({ ...rest, Physics: physics }))).toContain(
    'for "Physics", did you mean "physics"?',
  );
});

test('a long key with line ends and escapes is refused in one short line', async () => {
  const message = await refusal(() => parseProblem({ ...beam2d, ['a\n\x9b2J'.repeat(9999)]: 1 }));
  expect(message).toMatch(/^\P{Cc}{1,600}: unknown field\P{Cc}*$/u);
});

test('refuses a region that contains itself', async () => {
  const domain = [];
  domain.push(domain);
  expect(await refusal(() => parseProblem({ ...beam2d, domain }))).toContain('nested deeper');
});

test('refuses arbitrary JSON with one line', async () => {
  await fc.assert(
    fc.asyncProperty(fc.jsonValue(), async (value) => {
      for (const problem of [
        value,
        { ...beam2d, material: value },
        { ...beam2d, domain: [value, 0] },
      ]) {
        expect(await refusal(() => parseProblem(problem))).toMatch(/^.+: .+$/);
      }
    }),
  );
});
