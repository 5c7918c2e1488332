import type { ElementHandle } from 'puppeteer-core';
import { PATIENCE } from './patience.ts';

/** Runs in the page. Until its `end`, it swallows what the mouse does beside `target`. */
function guard(target: Element) {
  const listening = new AbortController();
  let hasLanded = false;
  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    const sift = (event: Event) => {
      if (hasLanded || !event.isTrusted) return;
      if (event.composedPath().includes(target)) return void (hasLanded = type === 'click');
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener(type, sift, { capture: true, signal: listening.signal });
  }
  return { end: () => (listening.abort(), hasLanded) };
}

/**
 * Clicks what `find` gives, with the mouse. A late answer of a worker may move, disable or replace
 * it between the aim and the press. Such a click has no effect, and is made again.
 */
export async function clickSurely(find: () => Promise<ElementHandle>) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    const target = await find();
    const guarding = await target.evaluateHandle(guard);
    const cause = await target.click().catch((error) => error);
    if (await guarding.evaluate(({ end }) => end())) return;
    if (Date.now() > deadline) {
      const html = await target.evaluate(({ outerHTML }) => outerHTML);
      throw new Error(`No click reaches ${html}`, { cause });
    }
  }
}
