import { expect, test } from 'vitest';
import { meshIn, refusal, volumeOf } from '../fixtures.ts';

const vertices = 'v 0 0 0\nv 1.5 0 0\nv 0 2 0\nv 0 0 3\n';
const faces = 'f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n';
const text = vertices + faces;
const points = [
  [0, 0, 0],
  [1.5, 0, 0],
  [0, 2, 0],
  [0, 0, 3],
];
const values = faces.match(/\d/g).flatMap((index) => points[index - 1]);
const read = (content) => meshIn(content, 'a.obj');

test.each([
  ['a mark and CRLF', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['CR', text.replaceAll('\n', '\r')],
  ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['indents, tabs and no last line end', text.replace(/^| /gm, '\t').trimEnd()],
  ['upper case', text.toUpperCase()],
  ['comments', text.replaceAll('\n', ' # v 9 9 9\n')],
  ['a comment that ends in a backslash', `# C:\\parts\\\n${text}`],
  ['a name in a legacy code page', Buffer.from(`o Träger\n${text}`, 'latin1')],
  ['continued lines', text.replaceAll(' ', ' \\ \r\n ')],
  ['negative indices', vertices + faces.replace(/\d/g, (index) => index - 5)],
  ['textures and normals', `vt 0 1\nvn 0 0 1\nvp 1\n${vertices}${faces.replace(/\d/g, '$&/1/1')}`],
  [
    'groups and materials',
    `mtllib a.mtl\n${text.replaceAll('f', 'g v\ns off\nusemtl a\nl 1 2\nf')}`,
  ],
  ['vertex colours', vertices.replaceAll('\n', ' 0.5 0.5 1\n') + faces],
  ['faces before their vertices', faces + vertices],
  ['a vertex that no face uses', `${text}v 99 99 99\n`],
])('reads %s', async (_, content) => {
  expect(await read(content)).toEqual({ values, warnings: [] });
});

test('reads decimal commas, and says so', async () => {
  expect(await read(text.replace('.', ','))).toEqual({
    values,
    warnings: [expect.stringContaining('"1,5"')],
  });
});

test.each([
  ['1 2 3 4 5 6', 0, 1],
  ['6 5 4 3 2 1', 0, -1],
  ['1 2 3 4 5 6', 1e9, 1],
  ['1 3 5 6', 0, 2 / 3],
  ['5 6 1 3', 0, 2 / 3],
])('the face %s at %d keeps its area and its side', async (corners, far, share) => {
  const ell = [
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
  ].map(([x, y]) => `v ${x + far} ${y + far} 1\n`);
  const near = (await read(`${ell.join('')}f ${corners}`)).values.map((c, i) =>
    i % 3 < 2 ? c - far : c,
  );
  const cones = [0, 9, 18, 27].map((i) => volumeOf(near.slice(i, i + 9)));
  expect(volumeOf(near)).toBeCloseTo(share);
  expect(cones.reduce((sum, cone) => sum + Math.abs(cone), 0)).toBeCloseTo(Math.abs(share));
});

test.each([
  ['v 0 0 0\nf 1 2 3', 'a.obj, line 2: the face names vertex "2"'],
  [`${text}f 0 1 2`, 'line 9: the face names vertex "0"'],
  [`${text}f 1 2 -5`, 'vertex "-5"'],
  [`${text}f 1 2 3.5`, 'vertex "3.5"'],
  [`${text}f 1 2`, 'at least three vertices'],
  ['v 0 nan 0', 'three finite numbers'],
  ['v 1,000 2.5 3', 'holds both "1,000" and "2.5"'],
  [`${text}cstype bspline\nsurf 0 1 0 1 1 2 3 4`, 'export the part as a polygon mesh'],
  [vertices, 'holds no triangles'],
])('refuses %j', async (content, message) => {
  expect(await refusal(() => read(content))).toContain(message);
});
