/** Runs in a page before its scripts. Counts its workers and WebGL contexts, and its workers' GPU objects. */
export function installProbes() {
  const probes = (globalThis.probes = { workers: new Map(), contexts: new Set() });
  const gpu = new Map();
  probes.gpuOfLiveWorkers = () =>
    [...probes.workers.values()].flatMap((name) => gpu.get(name) ?? []);

  function inWorker() {
    const channel = new BroadcastChannel('gpu');
    const buffers = new Set();
    let devices = 0;
    const watch = ({ prototype }, name, note) => {
      const original = prototype[name];
      prototype[name] = function (...args) {
        const value = original.apply(this, args);
        note(this, value);
        channel.postMessage({ name: self.name, devices, buffers: buffers.size });
        return value;
      };
    };
    watch(GPUAdapter, 'requestDevice', () => devices++);
    watch(GPUDevice, 'createBuffer', (_, buffer) => buffers.add(buffer));
    watch(GPUBuffer, 'destroy', (buffer) => buffers.delete(buffer));
  }
  probes.channel = new BroadcastChannel('gpu');
  probes.channel.onmessage = ({ data: { name, ...counts } }) => gpu.set(name, counts);

  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) =>
    createObjectURL(new Blob([`(${inWorker})();`, blob], { type: blob.type }));

  let spawned = 0;
  globalThis.Worker = class extends Worker {
    constructor(url, options) {
      const name = `worker ${spawned++}`;
      super(url, { ...options, name });
      probes.workers.set(this, name);
    }
    terminate() {
      probes.workers.delete(this);
      super.terminate();
    }
  };

  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (...args) {
    const context = getContext.apply(this, args);
    if (args[0] === 'webgl2') probes.contexts.add(new WeakRef(context));
    return context;
  };

  globalThis.mount = (attributes, problem) => {
    const element = document.createElement('hewn-optimizer');
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.problem = problem;
    return document.querySelector('main').appendChild(element);
  };
  globalThis.next = (element, type) =>
    new Promise((resolve, reject) => {
      const listening = new AbortController();
      for (const name of new Set([type, 'error'])) {
        const settle = ({ detail }) => {
          listening.abort();
          (name === type ? resolve : reject)(detail);
        };
        element.addEventListener(name, settle, { signal: listening.signal });
      }
    });
}

/** What the page still holds once its garbage is collected. Listeners are Chromium's own count. */
export async function census(page) {
  const session = await page.createCDPSession();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { jsEventListeners: listeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  const held = await page.evaluate(() => ({
    workers: probes.workers.size,
    contexts: [...probes.contexts].filter((ref) => ref.deref()?.isContextLost() === false).length,
    uncollected: [...probes.contexts].filter((ref) => ref.deref()).length,
  }));
  return { ...held, listeners };
}
