import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseCsv } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { parse as parseHtml } from 'parse5';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import fishing from '../../meshes/fishing.json';
import { hewn } from '../cli/hewn.ts';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { cantilever } from '../support/problems.ts';
import { Manifold, objOf } from '../geometry/parts.ts';
import { readVti } from './readers.ts';

const MARKUP = `</title><injected injected="'">]]>&amp;<!--`;
const CONTROLS = '\0\x07\x1b[2J\x9b1m\x7f\u202e\u2028\ufffe\ud800';
const NAME = `${MARKUP}${CONTROLS}\r\n*STEP\nforged line ${'é😀'.repeat(2000)}`;
const CASES = [`${NAME}\x01`, `${NAME}\x02`, '__proto__'];
/** As bad as every file system allows. */
const FILE = `&amp;'\u202e=é.obj`;

const decode = (bytes) => new TextDecoder('utf-8', { fatal: true }).decode(bytes);

/** Throws unless the file is well formed. */
function readXml(bytes) {
  const [parser, found] = [new SaxesParser(), { names: new Set(), text: '' }];
  parser.on('opentag', ({ name, attributes }) => {
    for (const each of [name, ...Object.keys(attributes)]) found.names.add(each);
  });
  parser.on('text', (text) => (found.text += text));
  parser.write(decode(bytes)).close();
  expect(found.names).not.toContain('injected');
  return found.text;
}

function readHtml(bytes) {
  const textOf = ({ nodeName, attrs = [], value = '', childNodes = [] }) => {
    expect([nodeName, ...attrs.map(({ name }) => name)].join()).not.toMatch(/injected|#comment/);
    return value + childNodes.map(textOf).join('');
  };
  return textOf(parseHtml(decode(bytes), { onParseError: ({ code }) => expect.fail(code) }));
}

/** Runs a command, and checks that it prints nothing that a terminal would act on. */
async function run(problem, line, status = 0) {
  const folder = temporaryFolder({ 'p.json': problem, [FILE]: objOf(Manifold.cube([8, 4, 4])) });
  const { stdout, stderr, ...outcome } = await hewn(folder, `${line} p.json --backend cpu`);
  expect(outcome.status, stderr).toBe(status);
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e\u2028]/u);
  expect(stdout + stderr).not.toMatch(/^(\*STEP|forged)/m);
  return { folder, stdout, stderr, read: (name) => readFileSync(join(folder, 'out', name)) };
}

const beam = cantilever([8, 4, 4], { name: NAME, domain: { mesh: FILE } });
beam.loads = CASES.map((name) => ({ ...beam.loads[0], case: name }));

test('names stay text in every file of a design', async () => {
  const { read } = await run(beam, 'run --out out');
  const report = readHtml(read('report.html'));
  for (const name of [MARKUP, `2. ${MARKUP}`, `mesh &amp;'`]) expect(report).toContain(name);
  expect(readXml(unzipSync(read('design.3mf'))['3D/3dmodel.model'])).toContain(MARKUP);

  readXml(read('design.vti'));
  const arrays = readVti(read('design.vti')).getPointData().getArrays();
  const names = new Set(arrays.map((array) => array.getName()));
  expect(names.size).toBe(CASES.length);
  expect([...names][0]).toContain(`displacement (${MARKUP}\\u0000`);

  const deck = decode(read('design.inp')).split('\n');
  expect(deck.filter((line) => !/^[ -~]{0,132}$/.test(line))).toEqual([]);
  expect(deck.filter((line) => line.startsWith('*STEP'))).toHaveLength(2 * CASES.length);

  const { cases, objective } = JSON.parse(decode(read('result.json')));
  expect(cases.map(({ name }) => name)).toEqual(CASES);
  expect(objective / cases[0].compliance).toBeCloseTo(CASES.length, 3);
});

test('the JSON of evaluate keeps each name whole', async () => {
  const { stdout } = await run(beam, 'evaluate');
  expect(JSON.parse(stdout).cases.map(({ name }) => name)).toEqual(CASES);
});

test.each([
  ['key', { [NAME]: 1 }],
  ['file', { domain: { mesh: '\x1b[2J\nforged.stl' } }],
])('an error that quotes a %s is one line', async (_, fault) => {
  const { stderr } = await run({ ...beam, ...fault }, 'check', 2);
  expect(stderr).toMatch(/^error: .*\n$/);
});

test("a switching problem's name stays text", async () => {
  const { read } = await run({ ...fishing, name: NAME, epsilon: 0.5 }, 'run --out out');
  expect(readXml(read('plot.svg'))).toMatch(/<injected.*&amp;<!--.{0,30}…\n/u);
  expect(parseCsv(read('switches.csv')).slice(1).flat().map(Number)).not.toContain(NaN);
});

test('swept values stay text, and name no folder outside the sweep', async () => {
  const values = [`=cmd()/../..,"${NAME.slice(0, 200)}`, ' @SUM(A1);-1+1'];
  const list = JSON.stringify(values).replaceAll(' ', '\\u0020');
  const problem = cantilever([12, 6], { name: NAME, volumeFraction: 0.8 });
  const { folder, read } = await run(problem, `sweep --out out --vary name=${list}`);
  const rows = parseCsv(read('sweep.csv'), { columns: true });
  expect(rows.map(({ value }) => value)).toEqual([
    expect.stringContaining(`'=cmd()/../..,"${MARKUP}\\u0000`),
    `' @SUM(A1);'-1+1`,
  ]);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(
    [...rows.map((row) => row.folder), 'sweep.csv', 'sweep.json', 'sweep.svg'].sort(),
  );
  expect(readXml(read('sweep.svg'))).toContain(MARKUP);
  readXml(read(`${rows[0].folder}/design.svg`));
});
