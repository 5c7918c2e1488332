import { expect } from 'vitest';
import { PATIENTLY } from './patience.ts';

/** The list may still hold a worker that the page has ended, and one may end before it answers. */
function inEachWorker(workers, script) {
  return Promise.allSettled(workers.map((worker) => worker.evaluate(script)));
}

/** Destroys the next GPU device on which each worker of the page records work. */
export async function loseDevice(page) {
  await inEachWorker(page.workers(), () => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...args) {
      GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
      this.destroy();
      return this.createCommandEncoder(...args);
    };
  });
}

/** Gives each worker of the page an uncaught error, and waits until the page has ended them all. */
export async function crashWorkers(page) {
  const doomed = page.workers();
  await inEachWorker(doomed, () => reportError(new Error('A mock fault')));
  await expect.poll(() => page.workers().some((w) => doomed.includes(w)), PATIENTLY).toBe(false);
}

/** Puts each worker's clock forward once. */
export async function passTime(page, seconds: number) {
  await inEachWorker(
    page.workers(),
    `{ const now = performance.now.bind(performance); performance.now = () => now() + ${1000 * seconds}; }`,
  );
}

/**
 * Puts each worker's clock forward at every reading. On any machine, a run then sends each of its
 * reports by itself, and a checkpoint is due within a few of them.
 */
export async function hastenClocks(page) {
  await inEachWorker(page.workers(), () => {
    const now = performance.now.bind(performance);
    let gain = 0;
    performance.now = () => now() + (gain += 100);
  });
}
