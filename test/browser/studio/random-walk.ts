import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BEAM, openBeam, visitBeam } from './beam.ts';

const STEPS = 44;

/** Runs in the page. What it shows of a run, if it shows one. */
function shownRun() {
  const text = (selector) => document.querySelector(selector)?.textContent;
  const cells = [...document.querySelectorAll('.fold td')].map(({ textContent }) => textContent);
  return (
    text('.figures') && {
      key: `${document.querySelector('.top-bar input').value}/${text('.panel h2')}`,
      seen: [text('.figures'), text('.force'), text('.table')],
      load: text('.force'),
      reaction: `${cells[1]} ${/\((.+)\)/.exec(text('.fold th'))?.[1]}`,
    }
  );
}

function actionsOn(studio, finished) {
  const { page, leash } = studio;
  const ifThere = async (selector, pick = 0) => {
    const all = await page.$$(selector);
    await all[pick % all.length]?.click();
  };
  const edit = (change) => async (pick) => {
    await studio.press('Set-up');
    if (await page.$('[data-path="loads[0]"]')) await change(pick);
    else await studio.choose('Physics', 'Structure');
  };
  const run = (way) =>
    edit(async () => {
      await way();
      await studio.until('.status', /^(Finished|Stopped)/);
    });
  const setForce = edit(async (pick) => {
    if (!(await page.$('[aria-label="Force y"]'))) await studio.press('Load 1');
    await studio.enter('Force y', `−${100 + 10 * (pick % 40)} N`);
  });
  let names = 0;
  return {
    setForce,
    optimize: run(studio.optimize),
    optimizeAgain: run(studio.optimize),
    stopEarly: run(async () => {
      await studio.startHeld();
      await studio.press('Stop');
      await leash.letGo();
    }),
    setVolume: edit((pick) => studio.enter('Material to use', 50 + (pick % 30))),
    setUnits: edit((pick) => studio.choose('Unit of force', pick % 2 ? 'kN' : 'N')),
    setPhysics: edit(() => studio.choose('Physics', 'Heat conduction')),
    undo: () => ifThere('[aria-label=Undo]'),
    redo: () => ifThere('[aria-label=Redo]'),
    reload: async () => (await studio.reload(), page.waitForSelector('.section')),
    newProject: () => openBeam(studio, { ...BEAM, name: `Beam ${++names}` }),
    async leaveAndReturn(pick) {
      if (pick % 2) await studio.reload('?backend=cpu&example=fishing');
      else await studio.press('Gallery').then(() => studio.click('[data-example=fishing]'));
      await page.waitForSelector('.trajectory');
      await studio.press('Projects');
      await ifThere('dialog ::-p-text(Beam)', pick);
    },
    async showRun(pick) {
      await studio.press('Runs');
      await ifThere('.entry-body', pick);
      await studio.settle();
      if (finished.size > 0 && pick % 2) await ifThere('.other-set-up button');
    },
  };
}

test('no walk over the actions loses a result, or shows figures beside another set-up', async () => {
  const studio = await visitBeam();
  const { page } = studio;
  // Drawing in software takes most of the time.
  await page.setViewport({ width: 700, height: 520 });
  const finished = new Map();
  const check = async (trail) => {
    await studio.settle();
    await (await page.$('.tabs button:nth-child(2)')).click();
    await studio.settle();
    const shown = await page.evaluate(shownRun);
    if (!shown) return;
    // The reaction is the solver's, and the load is drawn from the set-up. Two loads differ by 2% or more.
    if (!/undefined/.test(shown.reaction)) {
      const [[reaction, unit], [load, loadUnit]] = [shown.reaction, shown.load].map((each) =>
        each.split(' '),
      );
      expect([reaction / load, unit], trail).toEqual([expect.closeTo(1, 2), loadUnit]);
    }
    if (!finished.has(shown.key)) finished.set(shown.key, shown.seen);
    expect(shown.seen, trail).toEqual(finished.get(shown.key));
  };

  const actions = actionsOn(studio, finished);
  const step = fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(999));
  const walk = fc.sample(fc.noBias(step), { seed: 18, numRuns: STEPS });
  expect(new Set(walk.map(([name]) => name)).size).toBe(Object.keys(actions).length);
  for (const [i, [name, pick]] of walk.entries()) {
    await actions[name](pick);
    await check(`step ${i}, ${name}`);
  }

  const runs = walk.filter(([name]) => /^(optimize|stop)/.test(name));
  expect(finished.size).toBeGreaterThan(runs.length / 2);
  await studio.reload();
  for (const [key, seen] of finished) {
    const [project, run] = key.split('/');
    const exactly = (text) => `::-p-xpath(//button/b[.="${text}"])`;
    await studio.press('Projects');
    await studio.click(exactly(project));
    await studio.settle();
    await studio.press('Runs');
    await studio.click(exactly(run));
    await studio.settle();
    await studio.press('Result');
    await studio.settle();
    expect(await page.evaluate(shownRun)).toMatchObject({ key, seen });
  }
});
