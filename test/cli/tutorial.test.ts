import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../node/temporary-folder.ts';
import { filesIn, hewn, ROOT } from './hewn.ts';

const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const blocks = (language) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  );
const linesOf = (text) => text.trim().split(/\r?\n/);

test("the tutorial's commands do what it says", async () => {
  const files = filesIn(ROOT, 'docs/tutorial');
  expect(JSON.parse(blocks('json')[0])).toEqual(JSON.parse(files['plate.json'].toString()));
  const folder = temporaryFolder(files);
  const outputs = [];
  for (const line of blocks('sh').flatMap(linesOf)) {
    const { status, stdout, stderr } = await hewn(folder, line.replace(/^hewn /, ''));
    expect(status, `${line}\n${stderr}`).toBe(0);
    outputs.push(stdout);
  }
  const [faces, , solid, summary, made] = outputs;
  const [shownFaces, shownSummary] = blocks('text').map(linesOf);
  for (const line of shownFaces.filter((each) => !each.includes('…')))
    expect(faces).toContain(line);
  const labelOf = (line) => line.split(/ {2,}/)[0];
  expect(linesOf(summary).map(labelOf)).toEqual(expect.arrayContaining(shownSummary.map(labelOf)));
  expect(summary).not.toMatch(/NOT MET|BUCKLES/);
  const [before, after] = [solid, made].map((text) => JSON.parse(text));
  for (const { limits } of [before, after])
    expect(limits.map(({ met }) => met)).toEqual([true, true]);
  expect(after.shape.mass).toBeLessThan(0.5 * before.shape.mass);
}, 600_000);
