import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBodies } from '../../../src/index.ts';
import { fitCylinder } from '../../../src/problem/cad/cylinder.ts';
import { Camera } from '../../../src/viewer/camera.ts';
import { temporaryFolder } from '../../node/temporary-folder.ts';
import { circle, dxf, measure, rectangle } from '../../problem/cad/drawings.ts';
import { lugStep } from '../../problem/cad/parts.ts';
import { volumeOf } from '../../problem/fixtures.ts';
import { problemIn, recordOf, visit } from './visit.ts';

/** Drags a file from the desktop onto the stage. */
async function drop({ page, spot }, path: string) {
  const session = await page.createCDPSession();
  const [x, y] = await spot(0.5, 0.5);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x, y, data });
  }
}

/** Clicks where the stage shows a point of a part, which reaches from the origin to `max`. */
async function clickPart({ page }, max: number[], point: number[]) {
  const { x, y, width, height } = await (await page.$('.stage')).boundingBox();
  const element = Object.assign(new EventTarget(), {
    clientWidth: width,
    clientHeight: height,
    style: {},
    ownerDocument: new EventTarget(),
    getRootNode: () => element,
  });
  const camera = new Camera(element, () => undefined);
  camera.enclose({ min: max.map(() => 0), max });
  camera.frame('corner');
  const [across, down] = camera.project(point);
  await page.mouse.click(x + across, y + down);
}

const LUG = [70, 30, 10];
const PLATE = [101.6, 50.8];

const folder = () =>
  temporaryFolder({
    'lug.step': lugStep(),
    'plate.dxf': dxf([rectangle(0, 0, 4, 2), circle(2, 1, 0.5)], { unit: 1 }),
  });

test('a STEP file is dropped, pinned at two bores, loaded on a face, and comes back as STEP', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  await drop(studio, join(folder(), 'lug.step'));
  await studio.until('.blocker', /Add a support/);
  await studio.press('Design space');
  await studio.choose('lug.step, body 2', 'Kept solid');
  await studio.enter('Resolution', 21);
  await studio.enter('Material to use', 60);

  for (const [y, face] of [
    [11.4, /Face 7/],
    [25.4, /Face 8/],
  ]) {
    await studio.press('Add support');
    await studio.choose('Held as', 'Pin in a bore');
    await clickPart(studio, LUG, [7.9, y, 8.5]);
    await studio.until('.member', face);
    await studio.settle();
  }
  await studio.press('Add load');
  await clickPart(studio, LUG, [70, 5, 5]);
  await studio.until('.member', /Face \d of lug.step, body 2/);
  await studio.settle();
  await studio.optimize();

  expect(problemIn(await studio.download('Project'))).toMatchObject({
    keepSolid: [{ mesh: 'lug.step', body: 2 }],
    supports: [7, 8].map((face) => ({
      region: { mesh: 'lug.step', body: 1, faces: [face] },
      fix: ['radial', 'axial'],
    })),
  });
  const [solid, ...others] = await readBodies(
    readFileSync(await studio.download('CAD solid')),
    'a',
  );
  expect(others).toEqual([]);
  expect(volumeOf(solid.triangles) / (await recordOf(studio)).shape.volume).toBeCloseTo(1, 2);
  const bores = solid.faces.map(fitCylinder).filter((each) => Math.abs(each?.radius - 4) < 1e-4);
  expect(bores.map(({ length }) => length)).toEqual([expect.closeTo(10), expect.closeTo(10)]);
});

test('a DXF file in inches is dropped, and comes back at its size', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  await drop(studio, join(folder(), 'plate.dxf'));
  await studio.until('.blocker', /Add a support/);
  await studio.enter('Resolution', 40);
  await studio.enter('Material to use', 50);
  await studio.press('Add support');
  await clickPart(studio, PLATE, [0.3, 25]);
  await studio.until('.member', /Face 4/);
  await studio.press('Add load');
  await clickPart(studio, PLATE, [101.3, 25]);
  await studio.until('.member', /Face 2/);
  await studio.settle();
  await studio.optimize();
  const { bounds } = await measure(readFileSync(await studio.download('For a cutter')));
  expect(bounds).toEqual([0, 0, 101.6, 50.8].map((c) => expect.closeTo(c, 3)));
});
