import { sharedDevice } from './gpu.ts';

/** Each takes a kernel's WGSL to that of one which compiles or computes wrongly. */
export const SPOILERS = {
  idle: (code) => code.replace('kernel(i);', ''),
  invalid: (code) => `${code}\nconst broken: u32 = 1.5;`,
  replacing: (right, wrong) => (code) => code.replace(right, wrong),
};

/**
 * The real device, as a hardware GPU on which the kernels with these names are spoiled. As a `GPU`
 * it is never destroyed, and `device.destroyed` counts the calls instead.
 */
export async function spoiledGpu(names, spoil) {
  const real = await sharedDevice();
  const info = { description: 'Spoiled 9000', isFallbackAdapter: false };
  const own = {
    adapterInfo: info,
    destroyed: 0,
    destroy: () => own.destroyed++,
    createShaderModule: ({ label, code }) =>
      real.createShaderModule({ label, code: names.test(label) ? spoil(code) : code }),
  };
  const device = new Proxy(own, {
    get: (_, key) =>
      own[key] ?? (typeof real[key] === 'function' ? real[key].bind(real) : real[key]),
  });
  const adapter = { info, limits: {}, requestDevice: async () => device };
  return { device, gpu: { requestAdapter: async () => adapter } };
}
