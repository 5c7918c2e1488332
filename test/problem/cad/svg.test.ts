import { expect, test } from 'vitest';
import { refusal } from '../fixtures.ts';
import { measure, SAVED, svg } from './drawings.ts';

const { PI } = Math;
const plate = '<rect width="100" height="50"/>';

test.each([
  ['a rounded rectangle', '<rect x="10" width="40" height="20" rx="5"/>', 700 + 25 * PI, [30, 40]],
  [
    'a hole of its own',
    `${plate}<ellipse cx="50" cy="25" rx="20" ry="5"/>`,
    5000 - 100 * PI,
    [50, 25],
  ],
  [
    'relative arcs',
    '<path d="m0 0h40a10 10 0 010 20H0A1 1 0 0 1 0 0z"/>',
    800 + 100 * PI,
    [20, 40],
  ],
  ['a large arc', '<path d="M0 0h9A9 9 0 1 1 0-9z"/>', 60.75 * PI, [-4 / PI, 50 - 4 / PI]],
  ['a tilted arc', '<path d="M0 0A30 15 90 0 1 0 60z"/>', 225 * PI, [20 / PI, 20]],
  ['a parabola that its fill closes', '<path d="M0 0Q15 30 30 0"/>', 300, [15, 44]],
  ['a cubic', '<path d="M0 0C10 20 20 20 30 0z"/>', 300, [15, 44]],
  [
    'loose strokes',
    '<g stroke="red" fill="none"><polyline points="0,0 30,0 0,30"/><line x1="0" y1="0" x2="0" y2="30"/></g>',
    450,
    [10, 40],
  ],
  [
    'nested transforms',
    '<g transform="translate(50,10) rotate(90)"><polygon transform="scale(2 3)" points="0 0 3 0 0 3"/></g>',
    27,
    [47, 38],
  ],
  [
    'uses of a symbol',
    `<defs><symbol id="a" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol></defs>
     <use href="#a" width="20" height="20"/><use xlink:href="#a" x="40" width="20" height="20"/>`,
    200 * PI,
    [30, 40],
  ],
  [
    'a part among what is not cut',
    `<style>.off{display:none}</style><rect width="100%" height="100%" fill="#fff"/>
     <rect width="10" height="10"/><text>Träger</text><circle class="off" r="5"/>
     <clipPath><circle r="7"/></clipPath><path d="M0 5h20" style="fill:none;stroke-dasharray:2,1"/>`,
    100,
    [5, 45],
  ],
])('%s gives its area and centroid, with y up', async (_, inner, area, centre) => {
  const found = await measure(svg(inner));
  expect(found.area / area).toBeCloseTo(1, 2.7);
  expect(found.centre).toEqual(centre.map((c) => expect.closeTo(c, 1.7)));
});

test.each([
  ['width="4in" height="2in" viewBox="0 0 100 50"', 101.6, 0],
  ['width="288pt" viewBox="0 0 100 50"', 101.6, 0],
  ['width="10cm" height="5cm"', (100 * 25.4) / 96, 0],
  ['width="1200" height="600" viewBox="0 0 100 50"', 100, 1],
])('a page of %s sets the scale', async (size, width, warningCount) => {
  const { bounds, warnings } = await measure(svg(plate, size));
  expect(bounds[2] - bounds[0]).toBeCloseTo(width, 9);
  expect(warnings).toHaveLength(warningCount);
});

test.each(Object.entries(SAVED))('a layer reads the same with %s', async (_, save) => {
  const text = svg(
    `<g inkscape:label="Träger">\n<path d="M0 0\nh100v50\nH0z"/></g><circle r="9"/>`,
  );
  expect((await measure(save(text), { body: 'Träger' })).area).toBeCloseTo(5000, 9);
});

test.each([
  ['<path fill="none" d="M0 0h100v50H0V2"/>', /gap of 2 between \(0, 50\) and \(0, 48\)/],
  ['<path d="M0 0h"/>', /a path cannot be read/],
  ['<circle r="2em"/>', /r is "2em", not a length/],
  ['<g transform="spin(3)"/>', /unknown transform/],
  ['<g id="a"><use href="#a"/></g>', /limit of 64 levels/],
  ['<use href="other.svg#a"/>', /does not hold/],
  ['<g>', /cut short/],
])('%s is refused with its cause', async (inner, message) => {
  expect(await refusal(() => measure(svg(inner)))).toMatch(message);
});

test('an element counts towards the size each time that it is used', async () => {
  const inner = `<defs><g id="a" title="${'a'.repeat(1e6)}"/></defs>${'<use href="#a"/>'.repeat(101)}`;
  expect(await refusal(() => measure(svg(inner)))).toMatch(/100,000,000 bytes, with each use/);
});
