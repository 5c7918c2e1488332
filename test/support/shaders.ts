import { shaderSource } from '../../src/backend/webgpu/shader-source.ts';

const NAMES = Object.keys(import.meta.glob('../../shaders/**/*.wgsl', { query: '?raw' })).map(
  (path) => path.slice('../../shaders/'.length, -'.wgsl'.length),
);

const VARIANTS = [2, 3].flatMap((dimension) =>
  [1, dimension].flatMap((components) =>
    [true, false].flatMap((uniform) =>
      [false, true].map((oneSlot) => ({ dimension, components, uniform, oneSlot })),
    ),
  ),
);

/** The whole WGSL of every file of shaders/ in every variant, also where the two do not fit. */
export const everySource = () =>
  NAMES.flatMap((name) =>
    VARIANTS.map((variant) => ({ name, variant, code: shaderSource(name, variant) })),
  );
