import { mkdtempSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';

/** The studio in a browser profile of its own, worked with the mouse. */
export async function visitStudio(browser: Browser, url: string, folder: string) {
  const downloadPath = mkdtempSync(join(folder, 'downloads-'));
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: 'allow', downloadPath },
  });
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
    close: () => context.close(),
    async finish() {
      await until('.status, [role=alert]', /^(?!Optimizing|Paused|Stopping)/);
      await settle();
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
      // Each file is moved out of the way, since the next may have the same name.
      await press('Download');
      await page.click(`#downloads ::-p-text(${entry})`);
      const deadline = Date.now() + page.getDefaultTimeout();
      while (Date.now() < deadline) {
        const name = readdirSync(downloadPath).find((each) => !/^\.|\.crdownload$/.test(each));
        if (name) {
          const kept = join(mkdtempSync(join(folder, 'kept-')), name);
          renameSync(join(downloadPath, name), kept);
          return kept;
        }
        await setTimeout(50);
      }
      throw new Error(`${entry} was never downloaded. ${await text('.messages')}`);
    },
  };
}
