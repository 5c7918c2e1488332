import { expect, test } from 'vitest';
import { mayLeave } from '../storage.ts';
import { problemIn, visit } from './visit.ts';

test('the page asks before it is left while an edit is being stored, and the edit is kept', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  const { page } = studio;
  await studio.finish();
  // A transaction that goes on holds up every later one.
  const jam = await page.evaluateHandle(async () => {
    const opening = indexedDB.open('keyval-store');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('keyval', 'readwrite').objectStore('keyval');
    const jam = { lasts: true };
    const ask = () => jam.lasts && (store.count().onsuccess = ask);
    ask();
    return jam;
  });
  await studio.enter('Name of the project', 'Cod');
  expect(await page.evaluate(mayLeave)).toBe(false);
  await jam.evaluate((jam) => (jam.lasts = false));
  await studio.reload();
  await page.waitForSelector('.status');
  expect(await page.$eval('.top-bar input', ({ value }) => value)).toBe('Cod');
});

test('a slow example does not replace a later choice, and a slow pick goes to its own item', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  const { page } = studio;
  await page.evaluate(() => {
    // It answers in microtasks, so that the example is dealt with in the task that lets it come.
    const answer = { ok: true, blob: async () => new Blob() };
    window.fetch = () => new Promise((resolve) => (window.letCome = () => resolve(answer)));
  });
  await studio.press('Gallery');
  await studio.click('[data-example=hook]');
  await studio.press('Gallery');
  await studio.press('A 2D plate');
  await page.evaluate(() => window.letCome());
  await studio.until('.blocker', /Add a support/);

  await studio.press('Add support');
  await studio.settle();
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    const kept = [];
    Worker.prototype.postMessage = function (...args) {
      kept.push(() => postMessage.apply(this, args));
    };
    window.letCome = () => {
      Worker.prototype.postMessage = postMessage;
      for (const send of kept) send();
    };
  });
  await studio.clickStage(0.5, 0.5);
  await studio.press('Add load');
  await page.evaluate(() => window.letCome());
  await studio.until('.card', /^(Support|Load) 1\d+ cell/);
  expect(problemIn(await studio.download('Project'))).toMatchObject({
    name: 'Untitled',
    supports: [{ region: { box: {} } }],
    loads: [{ region: [] }],
  });
});
