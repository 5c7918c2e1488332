import { expect, test } from 'vitest';
import { cuboid, meshIn, refusal, volumeOf } from '../fixtures.ts';
import { meshXml, modelXml, threeMf } from './three-mf.ts';

const block = cuboid([0, 0, 0], [8, 4, 4]);
const mesh = meshXml(block);
const model = modelXml(`<object id="1">${mesh}</object>`);
const read = (bytes, unit?) => meshIn(bytes, 'a.3mf', unit);
const inUnit = (unit) => threeMf(model.replace('<model', `<model unit="${unit}"`));
const holding = (components) => `<object id="1"><components>${components}</components></object>`;

test.each([
  ['prefixes', threeMf(model.replace(/<(\/?)(?=\w)/g, '<$1m:'))],
  [
    'single quotes and loose spaces',
    threeMf(model.replaceAll('"', "'").replaceAll('=', ' = ').replaceAll('/>', '\r\n/>')),
  ],
  ['end tags', threeMf(model.replace(/<(\w+)([^<>]*)\/>/g, '<$1$2></$1>'))],
  ['UTF-16', threeMf(Buffer.from(`\uFEFF${model}`, 'utf16le'))],
  [
    'markup in comments and text',
    threeMf(
      model.replace('<build>', '<!-- <a> --><metadata n="a>b"><![CDATA[<b>]]></metadata><build>'),
    ),
  ],
  ['a character reference', threeMf(model.replaceAll('"8"', '"&#56;"'))],
  [
    'an escaped name',
    threeMf(model, { name: '3D/Träger & 1.model', target: '/3D/Tr%C3%A4ger%20&amp;%201.model' }),
  ],
  ['a relative link in another case', threeMf(model, { target: './3d/A.MODEL' })],
  ['backslashes', threeMf(model, { name: '3D\\a.model', target: '/3D/a.model' })],
  [
    'an object that is not built',
    threeMf(model.replace('<object', `<object id="2">${mesh}</object><object`)),
  ],
  ['colours', threeMf(model.replaceAll('<triangle ', '<triangle pid="5" p1="0" '))],
  ['millimetres', inUnit('millimeter')],
])('reads %s', async (_, bytes) => {
  expect(await read(bytes)).toEqual({ values: block.flat(2), warnings: [] });
});

test('places components from other parts, and a mirrored one still faces outward', async () => {
  const component =
    '<component p:path="/3D/b.model" objectid="7" transform="-1 0 0 0 1 0 0 0 1 0 0 0"/>';
  const root = modelXml(
    holding(component),
    '<item objectid="1" transform="2 0 0 0 1 0 0 0 1 100 0 0"/>',
  );
  const others = { '3D/b.model': modelXml(`<object id="7">${mesh}</object>`, '') };
  const { values } = await read(threeMf(root, { others }));
  expect(new Set(values.filter((_, i) => i % 3 === 0))).toEqual(new Set([84, 100]));
  expect(volumeOf(values)).toBeCloseTo(256);
});

test('a transform lists the images of the axes, and its shift is in the unit of the file', async () => {
  const turned = model.replace('<item', '<item transform="0 1 0 -1 0 0 0 0 1 1 2 3"');
  const expected = block.flat().flatMap(([x, y, z]) => [10 * (1 - y), 10 * (2 + x), 10 * (3 + z)]);
  const bytes = threeMf(turned.replace('<model', '<model unit="centimeter"'));
  expect((await read(bytes, 'mm')).values).toEqual(expected);
});

test.each([
  ['micron', 'mm', 0.008],
  ['millimeter', 'm', 0.008],
  ['centimeter', 'mm', 80],
  ['meter', 'cm', 800],
  ['inch', 'mm', 203.2],
  ['inch', 'in', 8],
  ['foot', 'in', 96],
])('converts %s to %s', async (unit, target, length) => {
  const { values, warnings } = await read(inUnit(unit), target);
  expect([Math.max(...values), warnings]).toEqual([length, []]);
});

test.each([
  ['is in the unit "inch"', inUnit('inch')],
  [
    'left out',
    threeMf(
      modelXml(
        `<object id="1">${mesh}</object><object id="2" type="support">${mesh}</object>`,
        '<item objectid="1"/><item objectid="2"/>',
      ),
    ),
  ],
])('keeps the numbers of the part, and warns: %s', async (warning, bytes) => {
  expect(await read(bytes)).toEqual({
    values: block.flat(2),
    warnings: [expect.stringContaining(warning)],
  });
});

test.each([
  ['not a zip archive', 'hello'],
  ['has no object 1', threeMf(modelXml(''))],
  ['it lacks "/b.model"', threeMf(model, { target: '/b.model' })],
  ['a vertex is missing', threeMf(model.replace('v1="0"', 'v1="99"'))],
  ['a vertex is missing', threeMf(model.replace('v1="0"', 'v1="0.3333333333333333"'))],
  ['not finite', threeMf(model.replace('x="8"', 'x="8,5"'))],
  ['is not 12 numbers', threeMf(model.replace('<item', '<item transform="1 0 0"'))],
  ['contains itself', threeMf(modelXml(holding('<component objectid="1"/>')))],
  ['has object 1 twice', threeMf(model.replace('<object', '<object id="1"/><object'))],
  ['cut short', threeMf(model.slice(0, model.indexOf('</build>')))],
  ['holds a beamlattice', threeMf(model.replace('</mesh>', '<b:beamlattice/></mesh>'))],
  ['unknown unit "furlong"', inUnit('furlong')],
])('refuses: %s', async (message, bytes) => {
  expect(await refusal(() => read(bytes, 'mm'))).toContain(message);
});
