import { evaluate } from '../../src/index.ts';

export const box = (min, max) => ({ box: { min, max } });
export const MATERIAL = { youngsModulus: 1000, poissonRatio: 0.3 };

/** A bar along x that is clamped at x = 0, with a force on its far end. */
export function bar(size, force, overrides = {}) {
  const zero = size.map(() => 0);
  return {
    physics: 'elasticity',
    domain: box(zero, size),
    resolution: size[0],
    material: MATERIAL,
    supports: [{ region: box(zero, size.with(0, 0)), fix: ['x', 'y', 'z'].slice(0, size.length) }],
    loads: [{ region: box(zero.with(0, size[0]), size), force }],
    ...overrides,
  };
}

export const onCpu = (problem, options = {}) => evaluate(problem, { backend: 'cpu', ...options });

export const errorOf = (value, exact) => Math.abs(value / exact - 1);
