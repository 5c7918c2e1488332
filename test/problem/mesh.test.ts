import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { check, readMesh } from '../../src/index.ts';
import { beam3d, cuboid, refusal } from './fixtures.ts';

const block = cuboid([0, 0, 0], [8, 4, 4]);
const volumeOf = (t) => {
  let sum = 0;
  for (let i = 0; i < t.length; i += 9) {
    const [a, b, c, d, e, f, g, h, k] = t.slice(i, i + 9);
    sum += (a * (e * k - f * h) - b * (d * k - f * g) + c * (d * h - e * g)) / 6;
  }
  return sum;
};

const obj = strToU8(
  block
    .map((t) => `${t.map((p) => `v ${p.join(' ')}\r\n`).join('')}f -3/1/1 -2//1 -1 # a face\r\n`)
    .join(''),
);
const mesh = `<mesh><vertices>${block
  .flat()
  .map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`)
  .join('')}</vertices>
  <triangles>${block.map((_, t) => `<triangle v1="${3 * t}" v2="${3 * t + 1}" v3="${3 * t + 2}"/>`).join('')}</triangles></mesh>`;
const model = (objects, items = '') =>
  strToU8(
    `<?xml version="1.0"?><model><resources>${objects}</resources><build>${items}</build></model>`,
  );
const threeMf = (objects, items = '<item objectid="1"/>', others = {}) =>
  zipSync({
    '_rels/.rels': strToU8(
      '<Relationships><Relationship Target="/3D/a.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
    ),
    '3D/a.model': model(objects, items),
    ...others,
  });

test.each([
  ['part.OBJ', obj],
  ['part.3mf', threeMf(`<object id="1">${mesh}</object>`)],
])('%s gives the cells of the box that it holds', async (name, bytes) => {
  const report = await check(
    { ...beam3d, domain: { mesh: name } },
    { readFile: async () => bytes },
  );
  expect(report).toEqual(
    await check({ ...beam3d, domain: { box: { min: [0, 0, 0], max: [8, 4, 4] } } }),
  );
});

test.each(['1 2 3 4 5 6', '6 5 4 3 2 1'])(
  'the concave OBJ face %s keeps its area and its side',
  async (corners) => {
    const ell = [
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
      [0, 0],
    ]
      .map(([x, y]) => `v ${x} ${y} 3\n`)
      .join('');
    const triangles = await readMesh(strToU8(`${ell}f ${corners}`), 'a.obj');
    const cones = [0, 9, 18, 27].map((i) => volumeOf(triangles.slice(i, i + 9)));
    expect(volumeOf(triangles)).toBeCloseTo(corners.startsWith('1') ? 3 : -3);
    expect(cones.reduce((sum, cone) => sum + Math.abs(cone), 0)).toBeCloseTo(3);
  },
);

test('a 3MF places components from other parts, and a mirrored one still faces outward', async () => {
  const component =
    '<component p:path="/3D/b.model" objectid="7" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/>';
  const bytes = threeMf(
    `<object id="1"><components>${component}</components></object>`,
    '<item objectid="1" transform="2 0 0 0 1 0 0 0 1 100 0 0"/>',
    { '3D/b.model': model(`<object id="7">${mesh}</object>`) },
  );
  const triangles = await readMesh(bytes, 'a.3mf');
  expect(new Set(triangles.filter((_, i) => i % 3 === 0))).toEqual(new Set([84, 100]));
  expect(volumeOf(triangles)).toBeCloseTo(256);
});

test.each([
  ['a.obj', strToU8('v 0 0 0\nf 1 2 3'), 'a.obj, line 2: the face names vertex "2"'],
  ['a.obj', strToU8('v 0 nan 0'), 'three finite numbers'],
  ['a.obj', strToU8('hello'), 'holds no triangles'],
  ['a.3mf', strToU8('hello'), 'not a zip archive'],
  ['a.3mf', threeMf(''), 'has no object 1'],
  [
    'a.3mf',
    threeMf(`<object id="1">${mesh.replace('v1="0"', 'v1="99"')}</object>`),
    'a vertex is missing',
  ],
  [
    'a.3mf',
    threeMf('<object id="1"><components><component objectid="1"/></components></object>'),
    'contains itself',
  ],
])('a bad %s is refused (%#)', async (name, bytes, message) => {
  expect(await refusal(() => readMesh(bytes, name))).toContain(message);
});
