import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import { collectDownloads } from './downloads.ts';

/** Runs in the page: `shelved` reads what the studio has stored, and `shelve` replaces it. */
function installStorageProbes() {
  const done = (target, event) => new Promise((resolve) => (target[event] = resolve));
  const using = async (ask) => {
    const opening = indexedDB.open('keyval-store');
    await done(opening, 'onsuccess');
    const request = ask(opening.result.transaction('keyval', 'readwrite').objectStore('keyval'));
    await done(request.transaction, 'oncomplete');
    return request.result;
  };
  globalThis.shelved = (key) => using((store) => store.get(key));
  globalThis.shelve = (key, value) => using((store) => store.put(value, key));
}

/** The studio in a browser profile of its own, worked with the mouse. */
export async function visitStudio(browser: Browser, url: string, folder: string) {
  const context = await browser.createBrowserContext();
  const downloads = await collectDownloads(context, mkdtempSync(join(folder, 'downloads-')));
  const page = await context.newPage();
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1280, height: 800 });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => {
    // Chromium logs WebGPU's validation errors as warnings. Stalls come of drawing in software.
    const isFault = ['error', 'warn'].includes(message.type());
    if (isFault && !message.text().includes('GPU stall')) errors.push(message.text());
  });
  await page.evaluateOnNewDocument(installStorageProbes);
  await page.goto(url);

  const text = (selector: string) => page.$eval(selector, (element) => element.textContent);
  const until = (selector: string, pattern: RegExp) =>
    page.waitForFunction(
      (selector, source) =>
        [...document.querySelectorAll(selector)].some(({ textContent }) =>
          new RegExp(source).test(textContent),
        ),
      { polling: 50 },
      selector,
      pattern.source,
    );
  /** Waits until the page has checked and drawn what was last done. */
  const settle = async () => {
    const frame = () => page.evaluate(() => new Promise(requestAnimationFrame));
    await frame();
    await page.waitForSelector('.stage[aria-busy=false]');
    await frame();
  };
  /** Clicks the button whose label is `name`, or whose text starts with it. */
  const press = async (name: string) => {
    const button = await page.waitForFunction(
      (name) =>
        [...(document.querySelector('dialog') ?? document).querySelectorAll('button')].find(
          (each) =>
            !each.disabled &&
            each.checkVisibility() &&
            (each.ariaLabel ?? each.textContent).startsWith(name),
        ),
      { polling: 50 },
      name,
    );
    await button.asElement().click();
  };
  /** The point of the stage at these shares of its width and height. */
  const spot = async (x: number, y: number): Promise<[number, number]> => {
    const box = await (await page.$('.stage')).boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  };

  return {
    page,
    errors,
    text,
    until,
    settle,
    press,
    spot,
    async close() {
      await downloads.stop();
      await context.close();
    },
    async finish() {
      await until('.status, [role=alert]', /^(?!Optimizing|Paused|Stopping)/);
      await settle();
    },
    /** The text of the message that comes, which is then dismissed. */
    async alert() {
      await page.waitForSelector('[role=alert]');
      const message = await text('[role=alert]');
      await press('Dismiss');
      return message;
    },
    /** Starts a run, and holds it at its first update. */
    async startPaused(label = 'Optimize') {
      await settle();
      await page.evaluate(async (label) => {
        const button = (name) =>
          [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name);
        button(label).click();
        // The page renders in a microtask, and so before any answer of the worker.
        for (let i = 0; i < 100 && !button('Pause'); i++) await Promise.resolve();
        button('Pause').click();
      }, label);
      await until('.choices', /Gradient density/);
    },
    async clickStage(x: number, y: number) {
      await page.mouse.click(...(await spot(x, y)));
    },
    async drag(from: [number, number], to: [number, number]) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    async enter(label: string, value: string | number) {
      await page.click(`input::-p-aria([name="${label}"])`, { count: 3 });
      await page.keyboard.type(`${value}\n`);
      await settle();
    },
    /** Takes the option with this text. */
    async choose(label: string, option: string) {
      const select = await page.waitForSelector(`select::-p-aria([name="${label}"])`);
      await select.select(
        await select.evaluate(
          ({ options }, option) => [...options].find(({ text }) => text === option).value,
          option,
        ),
      );
      await settle();
    },
    async open(...paths: string[]) {
      const [chooser] = await Promise.all([page.waitForFileChooser(), press('Open')]);
      await chooser.accept(paths);
    },
    async download(entry: string) {
      await press('Download');
      await page.click(`#downloads ::-p-text(${entry})`);
      const deadline = Date.now() + page.getDefaultTimeout();
      while (Date.now() < deadline) {
        if (downloads.finished.length) return downloads.finished.shift();
        await setTimeout(50);
      }
      throw new Error(`${entry} was never downloaded. ${await text('.messages')}`);
    },
  };
}
