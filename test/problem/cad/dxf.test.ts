import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadModel } from '../../../src/problem/load.ts';
import { beam2d, box, refusal } from '../fixtures.ts';
import { arc, circle, dxf, line, measure, polyline, rectangle, SAVED } from './drawings.ts';

const { PI, SQRT1_2 } = Math;
const slot = [
  line(0, 0, 40, 0),
  arc(40, 10, 10, 270, 90),
  line(0, 20, 40, 20),
  arc(0, 10, 10, 90, 270),
];
const plate = rectangle(0, 0, 100, 50);
const listed = (code, values) => values.map((value) => `${code} ${value}`).join(', ');
const points = (code, list) => list.map(([x, y]) => `${code} ${x}, ${code + 10} ${y}`).join(', ');
const ring = (count) =>
  Array.from({ length: count }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 10 * f((2 * PI * i) / count)),
  );

test.each([
  ['loose lines and arcs', slot, 800 + 100 * PI, [20, 10]],
  ['bulges', [polyline([0, 0], [40, 0, 1], [40, 20], [0, 20, 1])], 800 + 100 * PI, [20, 10]],
  [
    'a bulge inward',
    [polyline([0, 0], [40, 0, -1], [40, 20], [0, 20, -1])],
    800 - 100 * PI,
    [20, 10],
  ],
  [
    'an old polyline',
    ['0 POLYLINE, 70 1', '0 VERTEX, 10 0, 20 0, 42 1', '0 VERTEX, 10 20, 20 0, 42 1', '0 SEQEND'],
    100 * PI,
    [10, 0],
  ],
  [
    'an island in a hole',
    [plate, circle(50, 25, 20), circle(50, 25, 10)],
    5000 - 300 * PI,
    [50, 25],
  ],
  [
    'an ellipse',
    ['0 ELLIPSE, 10 1, 20 2, 11 30, 21 40, 40 0.2, 41 0, 42 6.2832'],
    500 * PI,
    [1, 2],
  ],
  [
    'half an ellipse that faces down',
    [`0 ELLIPSE, 10 0, 20 0, 11 30, 21 0, 230 -1, 40 0.5, 41 0, 42 ${PI}`, line(-30, 0, 30, 0)],
    225 * PI,
    [0, -20 / PI],
  ],
  [
    'a mirrored arc',
    [`${arc(5, 0, 3, 270, 90)}, 230 -1`, line(-5, -3, -5, 3)],
    4.5 * PI,
    [-5 - 4 / PI, 0],
  ],
  [
    'a rational spline',
    [
      `0 SPLINE, 71 2, ${listed(40, [0, 0, 0, 1, 1, 1])}, ${listed(41, [1, SQRT1_2, 1])}, ${points(
        10,
        [
          [9, 0],
          [9, 9],
          [0, 9],
        ],
      )}`,
      line(0, 0, 9, 0),
      line(0, 0, 0, 9),
    ],
    20.25 * PI,
    [12 / PI, 12 / PI],
  ],
  ['a spline through points', [`0 SPLINE, 70 1, 71 3, ${points(11, ring(16))}`], 100 * PI, [0, 0]],
  ['an outline drawn twice', [plate, plate, line(100, 0, 0, 0)], 5000, [50, 25]],
  [
    'an outline among text, dimensions and centre lines',
    [
      plate,
      '0 TEXT, 10 3, 20 3, 1 Träger',
      '0 DIMENSION, 2 *D1',
      `${line(-5, 25, 105, 25)}, 6 CENTER2`,
      `${line(0, 60, 100, 60)}, 8 Defpoints`,
      `${rectangle(-50, -50, 200, 200)}, 67 1`,
    ],
    5000,
    [50, 25],
  ],
])('%s gives its area and centroid', async (_, entities, area, centre) => {
  const found = await measure(dxf(entities));
  expect(found.area / area).toBeCloseTo(1, 2.7);
  expect(found.centre).toEqual(centre.map((c) => expect.closeTo(c, 2)));
});

test('blocks are moved, scaled, turned, nested and repeated', async () => {
  const blocks = [
    `0 BLOCK, 2 Pad, 10 1, 20 1, ${rectangle(1, 1, 3, 2)}, 0 ENDBLK`,
    '0 BLOCK, 2 row, 0 INSERT, 2 PAD, 41 2, 42 -1, 70 3, 44 10, 0 ENDBLK',
  ];
  const { area, bounds } = await measure(dxf(['0 INSERT, 2 row, 10 100, 20 0, 50 90'], { blocks }));
  expect(area).toBeCloseTo(12);
  expect(bounds).toEqual([100, 0, 101, 24].map((c) => expect.closeTo(c)));
});

test('lines in any order and direction join across small gaps', async () => {
  const corners = ring(12);
  const jitter = fc.double({ min: -0.005, max: 0.005, noNaN: true });
  const side = fc.tuple(fc.nat(), fc.boolean(), jitter, jitter);
  const property = fc.asyncProperty(
    fc.array(side, { minLength: 12, maxLength: 12 }),
    async (sides) => {
      const lines = sides.map(([order, isReversed, dx, dy], i) => {
        const ends = [[corners[i][0] + dx, corners[i][1] + dy], corners[(i + 1) % 12]];
        return [order, line(...(isReversed ? ends.reverse() : ends).flat())];
      });
      const { area } = await measure(dxf(lines.sort(([a], [b]) => a - b).map(([, text]) => text)));
      expect(area / 300).toBeCloseTo(1, 2);
    },
  );
  await fc.assert(property);
});

test('the unit is converted, to millimetres with a warning if the problem has none', async () => {
  const inches = dxf([rectangle(0, 0, 4, 2)], { unit: 1 });
  expect((await measure(inches)).bounds).toEqual([0, 0, 101.6, 50.8]);
  expect((await measure(inches, { unit: 'in' })).bounds).toEqual([0, 0, 4, 2]);
  expect(await measure(inches, { unit: undefined })).toMatchObject({
    bounds: [0, 0, 101.6, 50.8],
    warnings: [expect.stringContaining('"inch"')],
  });
  expect((await measure(dxf([plate], { unit: 0 }), { unit: 'in' })).area).toBe(5000);
});

test('`body` picks an outline by its number, or a layer by its name', async () => {
  const layers = ['0 LAYER, 2 old, 70 1'];
  const parts = [plate, rectangle(200, 0, 210, 10), `${circle(0, 0, 500)}, 8 old`];
  expect((await measure(dxf(parts, { layers }), { body: 2 })).area).toBe(100);
  const framed = dxf([`${plate}, 8 Träger`, `${line(0, 70, 9, 70)}, 8 notes`]);
  expect(await refusal(() => measure(framed))).toMatch(/as "body": it has "Träger" and "notes"$/);
  for (const save of Object.values(SAVED)) {
    expect((await measure(save(framed), { body: 'träger' })).area).toBe(5000);
  }
});

const loop = ['0 BLOCK, 2 a, 0 INSERT, 2 a, 0 ENDBLK'];
test.each([
  [dxf([...slot.slice(1), line(0, 0, 38, 0)]), /gap of 2 between \(40, .*\) and \(38, 0\)/],
  [dxf([plate, line(10, 10, 20, 10)]), /a line that ends at \(10, 10\) joins nothing/],
  [dxf([plate, rectangle(90, 10, 110, 20)]), /cross at \(100, [12]0\)/],
  [dxf([`${circle(0, 0, 1)}, 210 1, 230 0`]), /CIRCLE that is tilted/],
  [dxf(['0 TEXT, 1 a']), /no closed outline/],
  [dxf([circle(0, 'NaN', 1)]), /not a finite number/],
  [dxf([plate]).slice(0, -30), /cut short/],
  [dxf(['0 INSERT, 2 b']), /no block "b"/],
  [dxf(['0 INSERT, 2 a'], { blocks: loop }), /limit of 64 levels/],
  [
    dxf(['0 INSERT, 2 a, 70 30000, 71 30000'], { blocks: ['0 BLOCK, 2 a, 0 ENDBLK'] }),
    /limit of 200,000/,
  ],
  [dxf(Array(4000).fill(circle(0, 0, 1))), /limit of 500,000 points/],
])('a fault is refused with its cause: %#', async (content, message) => {
  expect(await refusal(() => measure(content))).toMatch(message);
});

test('edges take a support and a load, and cannot be a domain', async () => {
  const files = async () => Buffer.from(dxf([rectangle(0, 0, 8, 4)]));
  const edge = (number) => ({ mesh: 'a.dxf', faces: [number] });
  const [byEdges, byBoxes] = await Promise.all(
    [
      [{ mesh: 'a.dxf' }, edge(4), edge(2)],
      [beam2d.domain, box([0, 0], [0, 4]), box([8, 0], [8, 4])],
    ].map(([domain, held, loaded]) => {
      const supports = [{ region: held, fix: ['x', 'y'] }];
      return loadModel(
        { ...beam2d, domain, supports, loads: [{ region: loaded, force: [0, 1] }] },
        files,
      );
    }),
  );
  expect(byEdges.model).toEqual(byBoxes.model);
  expect(await refusal(() => loadModel({ ...beam2d, domain: edge(1) }, files))).toMatch(
    /no inside/,
  );
  expect(await refusal(() => loadModel({ ...beam2d, keepSolid: edge(5) }, files))).toMatch(
    /has no face 5; they are numbered 1 to 4/,
  );
});
