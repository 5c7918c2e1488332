import { expect, test } from 'vitest';
import { problemIn, recordOf, visit } from './visit.ts';

test('in 2D the design adapts to a dragged load and a painted obstacle, and both are undone', async () => {
  const studio = await visit('backend=cpu&example=mbb&resolution=90');
  await studio.finish();
  const adapted = async () => {
    await studio.page.waitForFunction(() => window.runs > 0);
    await studio.finish();
    await studio.page.evaluate(() => (window.runs = 0));
    return recordOf(studio);
  };
  await studio.page.evaluate(() => {
    const status = document.querySelector('.status b');
    window.runs = 0;
    new MutationObserver(() => window.runs++).observe(status, {
      characterData: true,
      subtree: true,
    });
  });
  const before = await recordOf(studio);

  const { x, y } = await (await studio.page.$('.force')).clickablePoint();
  await studio.drag([x, y], [x + 300, y]);
  const moved = await adapted();
  expect(moved.history.map(({ phase }) => phase)).toContain('warm start');
  expect([before.shape.pieces, moved.shape]).toEqual([1, undefined]);
  expect(await studio.text('.unverified')).toMatch(/^Not verified/);
  // A load nearer to the support bends the beam less.
  expect(moved.objective).toBeLessThan(0.9 * before.objective);

  await studio.press('Paint an obstacle');
  await studio.drag(await studio.spot(0.4, 0.66), await studio.spot(0.5, 0.66));
  expect((await adapted()).objective).toBeGreaterThan(moved.objective);

  await studio.press('Undo');
  const unpainted = problemIn(await studio.download('Project'));
  expect(unpainted.keepVoid).toBeUndefined();
  expect(unpainted.loads[0].region.box.min[0]).toBeGreaterThan(50);
  await studio.press('Undo');
  expect(problemIn(await studio.download('Project')).loads[0].region.box.min).toEqual([0, 80]);
});

test('a gizmo moves a shape, and a fault shows at its field', async () => {
  const studio = await visit('backend=cpu&example=fishing');
  await studio.press('Gallery');
  await studio.press('A 2D plate');
  await studio.press('Keep clear');
  await studio.press('Add a disc');
  await studio.settle();
  const [x, y] = await studio.spot(0.5, 0.5);
  await studio.drag([x + 50, y], [x + 150, y]);
  const { center } = problemIn(await studio.download('Project')).keepVoid.sphere;
  expect(center[0]).toBeGreaterThan(95);
  expect(center[1]).toBe(40);

  await studio.enter('Centre x', 900);
  expect(await studio.text('.card.open .notes')).toMatch(/^Selects nothing/);
  await studio.enter('Resolution', 0.5);
  expect(await studio.text('[data-path=resolution]')).toBe('Must be a whole number, not 0.5');
});
