import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { areaOf, readSvgLoops } from '../../export/mesh-checks.ts';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { cantilever } from '../../support/problems.ts';
import { seriousFaults, visit } from './visit.ts';

const STRICT = {
  'Content-Security-Policy': "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
};

test("a guessed encoding, and a shape that the host's policy keeps from being cut, are warned of", async () => {
  const legacy = (fields) => Buffer.from(JSON.stringify(cantilever([24, 12], fields)), 'latin1');
  const folder = temporaryFolder({
    // A plain box would need no cut.
    'beam.json': legacy({ name: 'Pièce', keepVoid: { sphere: { center: [12, 6], radius: 1.5 } } }),
    'lost.json': legacy({ domain: { mesh: 'é.stl' } }),
  });
  const studio = await visit('backend=cpu&example=fishing', { headers: STRICT });
  await studio.open(join(folder, 'lost.json'));
  expect(await studio.alert()).toMatch(/is not in the project.+Windows-1252: "é.stl"/);
  await studio.open(join(folder, 'beam.json'));
  await studio.page.waitForSelector('.message.warning');
  await studio.settle();
  expect(await seriousFaults(studio)).toEqual([]);
  expect(await studio.alert()).toMatch(/^beam.json, line 1, .+ Windows-1252: "Pièce"/);

  await studio.press('Optimize');
  await studio.finish();
  const loops = readSvgLoops(readFileSync(await studio.download('Shape'), 'utf8'));
  expect(loops.reduce((sum, loop) => sum + areaOf(loop), 0) / (24 * 12)).toBeCloseTo(0.4, 1);
  // The shape is made during the run, so this is one of the run's warnings.
  const notes = await studio.page.$$eval('.warning', (all) => all.map((each) => each.textContent));
  expect(notes).toContainEqual(
    expect.stringMatching(/^Design space: Could not be cut exactly .+unsafe-eval/s),
  );
});
