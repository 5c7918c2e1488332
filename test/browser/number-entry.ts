import { expect } from 'vitest';

/** Types into the force of a new plate. It needs nothing that only Chromium has. */
export async function checkNumberEntry(page, language: string) {
  expect(await page.evaluate(() => navigator.language)).toBe(language);
  for (const name of ['Gallery', 'A 2D plate', 'Add load']) {
    const button = await page.waitForFunction(
      (name) =>
        document.querySelector('.stage[aria-busy=false]') &&
        [...document.querySelectorAll('button')].find(({ textContent }) => textContent === name),
      {},
      name,
    );
    await button.evaluate((each) => each.click());
  }
  const field = await page.waitForSelector('[aria-label="Force y"]');
  const isGerman = language.startsWith('de');
  for (const [typed, kept, remark] of [
    ['0,5', '0.5', /= 0.5 N$/],
    ['−50', '-50', /= −50 N$/],
    ['5*9.81', '49.05', /= 49.05 N$/],
    ['5kg', '49.05', /a mass/],
    ['1,000', '49.05', /two ways/],
    ['2,5 kN', '2500', /= 2\s500 N$/],
    isGerman ? ['1.500', '2500', /two ways/] : ['1.500', '1.5', /^$/],
  ]) {
    await field.evaluate((input) => (input.focus(), input.select()));
    await page.keyboard.type(`${typed}\n`);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    expect(await field.evaluate(({ value }) => value), typed).toBe(kept);
    expect(await field.evaluate((input) => input.parentElement.nextSibling.textContent)).toMatch(
      remark,
    );
  }
}
