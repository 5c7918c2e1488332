import { readFileSync } from 'node:fs';
import { check } from 'prettier';
import { expect, test } from 'vitest';
import { runHarness } from '../../bench/harness.ts';
import { spread } from '../../bench/report/format.ts';
import { toMarkdown, updateDocs } from '../../bench/report/markdown.ts';
import { toSvg } from '../../bench/report/plot.ts';
import { cellsInBricks } from '../../bench/sections/sparsity.ts';
import { SECTION_NAMES } from '../../bench/settings.ts';

const settings = { backend: 'cpu', sections: SECTION_NAMES, repeats: 1, quick: true, large: false };
const host = { machine: 'A machine', command: 'a command' };
const docs = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8');
const blocks = (text, backend) =>
  text.match(new RegExp(`<!-- bench:\\w+-${backend} -->.*?<!-- /bench -->`, 'gs')).sort();

let report;
for await (report of runHarness(settings, host));

test('every section fills its table and its plot with numbers', () => {
  expect(report.sections.map(({ name }) => name)).toEqual(SECTION_NAMES);
  for (const { table, plot } of report.sections) {
    expect(table.rows.length).toBeGreaterThan(1);
    const shown = JSON.stringify(table) + (plot ? toSvg(plot, 'a device') : '');
    expect(shown).not.toMatch(/NaN|Infinity|∞|undefined/);
  }
});

test("a run's peak memory and counts are its own", () => {
  const dataOf = (name) => report.sections.find((section) => section.name === name).data;
  const [first] = dataOf('scaling');
  const { peakBytes, dispatches, readBacks } = dataOf('optimize').find(
    ({ name }) => name === first.name,
  );
  expect(first).toMatchObject({ peakBytes, dispatches, readBacks });
  expect(dataOf('verification')[1].search).toMatchObject({ dispatches, readBacks });
  expect(readBacks).toBeGreaterThan(first.trialSteps);
});

test("the docs take the report's tables in the places that they have for them", async () => {
  const updated = updateDocs(docs, report);
  expect(blocks(updated, 'cpu')).toHaveLength(blocks(docs, 'cpu').length);
  expect(blocks(toMarkdown(report), 'cpu')).toEqual(expect.arrayContaining(blocks(updated, 'cpu')));
  expect(await check(updated, { parser: 'markdown' })).toBe(true);
  const other = '<!-- bench:operator-webgpu -->\n<!-- /bench -->';
  expect(updateDocs(other, report)).toBe(other);
  expect(() => updateDocs('<!-- bench:operator-cpu -->', report)).toThrow('bench:operator-cpu');
});

test('every table of a software adapter says that it is one', () => {
  const backend = { kind: 'webgpu', adapter: 'SwiftShader', software: true };
  const text = toMarkdown({ ...report, environment: { ...report.environment, backend } });
  expect(text.match(/software adapter/g)).toHaveLength(SECTION_NAMES.length);
});

test('a spread is the median and half the range', () => {
  expect(spread([0.9, 1.3, 1], 1000)).toBe('1,000 ±20%');
  expect(spread([0.5])).toBe('0.500');
});

test('a diagonal touches the bricks along it, which end with the grid', () => {
  const cells = new Uint8Array(100).fill(1);
  const diagonal = cells.map((_, cell) => Number(cell % 11 === 0));
  const counts = [1, 4, 8, Infinity].map((side) =>
    cellsInBricks([10, 10, 1], cells, diagonal, side),
  );
  expect(counts).toEqual([10, 16 + 16 + 4, 64 + 4, 100]);
});
