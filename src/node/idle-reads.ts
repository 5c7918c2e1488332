const NAP_MILLISECONDS = 0.15;

const neverWoken = new Int32Array(new SharedArrayBuffer(4));
const patched = new WeakSet<GPUBuffer>();
let pending = 0;
let isNapping = false;

function nap(): void {
  isNapping = pending > 0;
  if (!isNapping) return;
  Atomics.wait(neverWoken, 0, 0, NAP_MILLISECONDS);
  setImmediate(nap);
}

/**
 * While a buffer is being mapped, Dawn polls at every turn of the event loop, and so takes a whole
 * core from a software adapter. This puts a nap into each of those turns. `globals` are Dawn's.
 */
export function idleDuringReads(globals: object): void {
  const { prototype } = (globals as { GPUBuffer: { prototype: GPUBuffer } }).GPUBuffer;
  if (patched.has(prototype)) return;
  patched.add(prototype);
  const mapAsync = Reflect.get(prototype, 'mapAsync');
  prototype.mapAsync = function (...args) {
    const mapped = mapAsync.apply(this, args);
    pending++;
    if (!isNapping) setImmediate(nap);
    isNapping = true;
    return mapped.finally(() => pending--);
  };
}
