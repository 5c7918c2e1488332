// Takes the gallery's pictures and docs/images/{studio,report}.png from real runs in the built studio.
// Arguments name the examples to take, by default all.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { withStudio } from '../../test/browser/launch-studio.js';

const STAGE_ALONE = `
  body { background: none }
  .studio { display: block }
  .studio main { height: 100vh; border: 0; grid-template: 100% / 100% }
  .top-bar, .panel, .dock, .float, .triad, .process, .force, .pin, .ring, .trajectory header { display: none }
  .trajectory { grid-template-rows: 2fr 1fr }`;

/** @type {(path: string) => string} */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const examples = readdirSync(here('../../meshes')).flatMap(
  (name) => name.match(/.*(?=\.json$)/) ?? [],
);
const asked = process.argv.slice(2);

await withStudio(async (visit) => {
  for (const example of asked.length > 0 ? asked : examples) {
    const studio = await visit(`?backend=cpu&example=${example}`);
    const { page, text, finish, press, settle, download, close } = studio;
    // A descent on the shape may outlast any one wait.
    await page.waitForSelector('.status');
    while ((await text('.status')).startsWith('Optimizing')) await setTimeout(500);
    await finish();
    const report = example === 'swing-arm' && readFileSync(await download('Report'), 'utf8');
    if (example.includes('sink')) await press('Temperature');
    else if (example === 'source-control') await press('State');
    else if (!/^(source|fishing)/.test(example)) await press('Von Mises');
    await settle();
    if (example === 'bracket') {
      await page.setViewport({ width: 1440, height: 900 });
      await page.evaluate(`document.querySelector('.panel-body').scrollTop = 0`);
      await settle();
      await page.screenshot({ path: here('../../docs/images/studio.png') });
    }
    await page.addStyleTag({ content: STAGE_ALONE });
    await page.setViewport({ width: 450, height: 275 });
    await settle();
    await page.screenshot({ path: here(`${example}.webp`), omitBackground: true, quality: 80 });
    if (report) {
      await page.goto('about:blank');
      await page.setViewport({ width: 1000, height: 800 });
      await page.setContent(report);
      await page.screenshot({ path: here('../../docs/images/report.png') });
    }
    await close();
  }
});
