// Measures the longest task of the studio's main thread, and its longest wait for a timer, from the
// click on Optimize to the drawn result. The pointer moves throughout, as a user's would.
import { availableParallelism, loadavg } from 'node:os';
import { withStudio } from '../test/browser/launch-studio.js';

/** In milliseconds. */
const BUDGET = 100;
const QUERIES = [
  'backend=cpu&example=bracket',
  'backend=cpu&example=cantilever-3d',
  'backend=cpu&example=mbb',
  'backend=cpu&example=source-control',
  'backend=webgpu&example=bracket&resolution=24',
];

/** Runs in the page. Browsers report only tasks of 50 ms or more. */
function watch() {
  const seen = { longestTask: 0, longestWait: 0 };
  new PerformanceObserver((list) => {
    seen.longestTask = Math.max(
      seen.longestTask,
      ...list.getEntries().map((task) => task.duration),
    );
  }).observe({ type: 'longtask' });
  let last = performance.now();
  setInterval(() => {
    seen.longestWait = Math.max(seen.longestWait, performance.now() - last);
    last = performance.now();
  }, 5);
  return seen;
}

await withStudio(async (visit) => {
  for (const query of QUERIES) {
    const { page, finish, press, until, spot, close } = await visit(`?${query}`);
    await finish();
    await press('Set-up');
    const watched = await page.evaluateHandle(watch);
    await press('Optimize');
    await until('.status', /^Optimizing/);
    let isSolving = true;
    const finished = finish().finally(() => (isSolving = false));
    while (isSolving) await page.mouse.move(...(await spot(Math.random(), 0.5)));
    await finished;
    const { longestTask, longestWait } = await watched.jsonValue();
    const task = longestTask ? `${Math.round(longestTask)} ms` : 'under 50 ms';
    console.log(`${query}: longest task ${task}, longest wait ${Math.round(longestWait)} ms`);
    if (longestTask > BUDGET) process.exitCode = 1;
    await close();
  }
});
console.log(
  `${availableParallelism()} cores at a load of ${loadavg()[0].toFixed(1)}, drawing in software`,
);
