/** Destroys the next GPU device on which each worker of the page records work. */
export async function loseDevice(page) {
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      const { createCommandEncoder } = GPUDevice.prototype;
      GPUDevice.prototype.createCommandEncoder = function (...args) {
        GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
        this.destroy();
        return this.createCommandEncoder(...args);
      };
    });
  }
}

/** Gives each worker of the page an uncaught error, late enough for all of them to be told. */
export async function crashWorkers(page) {
  const crash = () => void setTimeout(() => reportError(new Error('A mock fault')), 50);
  await Promise.all(page.workers().map((worker) => worker.evaluate(crash)));
}
