import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import { clickSurely } from './click.ts';
import { collectDownloads } from './downloads.ts';
import { drawInDraft } from './draft.ts';
import { installLeash, leashOf } from './leash.ts';
import { PATIENCE } from './patience.ts';
import { installStorageProbes, mayLeave } from './storage.ts';

/** Runs in the page. */
const buttonNamed = (name: string) =>
  [...(document.querySelector('dialog') ?? document).querySelectorAll('button')].find(
    (each) =>
      !each.disabled &&
      each.ariaDisabled !== 'true' &&
      each.checkVisibility() &&
      (each.ariaLabel ?? each.textContent).startsWith(name),
  );

/** The studio in a browser profile of its own, worked with the mouse. `held` leashes its first run, and
 * `draft` makes drawing cheap. */
export async function visitStudio(browser: Browser, url: string, folder: string, options = {}) {
  const context = await browser.createBrowserContext();
  const downloads = await collectDownloads(context, mkdtempSync(join(folder, 'downloads-')));
  const close = async () => {
    await downloads.stop();
    await context.close();
  };
  return { ...(await openTab(context, url, downloads, [], options)), close };
}

async function openTab(context, url: string, downloads, errors: string[], options) {
  const { held, language, draft } = options;
  const page = await context.newPage();
  if (language) {
    const session = await page.createCDPSession();
    const userAgent = await context.browser().userAgent();
    await session.send('Emulation.setUserAgentOverride', { userAgent, acceptLanguage: language });
    await session.send('Emulation.setLocaleOverride', { locale: language });
  }
  page.setDefaultTimeout(PATIENCE);
  await page.setViewport({ width: 1280, height: 800 });
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => {
    // Chromium logs WebGPU's validation errors as warnings. Stalls come of drawing in software.
    const isFault = ['error', 'warn'].includes(message.type());
    if (isFault && !message.text().includes('GPU stall')) errors.push(message.text());
  });
  await page.evaluateOnNewDocument(installStorageProbes);
  await page.evaluateOnNewDocument(installLeash, Boolean(held));
  if (draft) await page.evaluateOnNewDocument(drawInDraft);
  await page.goto(url);
  const leash = leashOf(page);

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
  const press = (name: string) =>
    clickSurely(() => page.waitForFunction(buttonNamed, { polling: 50 }, name));
  const click = (selector: string) => clickSurely(() => page.waitForSelector(selector));
  /** The point of the stage at these shares of its width and height. */
  const spot = async (x: number, y: number): Promise<[number, number]> => {
    const box = await (await page.$('.stage')).boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  };

  return {
    page,
    errors,
    leash,
    text,
    until,
    settle,
    press,
    click,
    spot,
    newTab: () => openTab(context, page.url(), downloads, errors, { draft }),
    /** Starts a run, and waits for its end, however soon that comes. */
    async optimize() {
      await leash.hold();
      await press('Optimize');
      await leash.taut();
      await leash.letGo();
      await until('.status, [role=alert]', /^(?!Optimizing)/);
      await settle();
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
    /** Starts a run, which the leash holds at its first update. */
    async startHeld(label = 'Optimize') {
      await leash.hold();
      await press(label);
      await leash.taut();
    },
    /** As soon as the page would let a user leave without asking. */
    async reload(query?: string) {
      await page.waitForFunction(mayLeave, { polling: 50 });
      await (query ? page.goto(new URL(query, page.url()).href) : page.reload());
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
      await click(`input::-p-aria([name="${label}"])`);
      await page.evaluate(() => document.activeElement.select());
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
      await click(`#downloads ::-p-text(${entry})`);
      const deadline = Date.now() + PATIENCE;
      while (Date.now() < deadline) {
        if (downloads.finished.length) return downloads.finished.shift();
        await setTimeout(50);
      }
      throw new Error(`${entry} was never downloaded. ${await text('.messages')}`);
    },
  };
}
