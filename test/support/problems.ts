const box = (min, max) => ({ box: { min, max } });

/** A beam clamped at x = 0, and pulled down at the far end's lower corner or edge. */
export function cantilever(size, overrides = {}) {
  const zero = size.map(() => 0);
  const down = size.map((_, axis) => (axis === size.length - 1 ? -1 : 0));
  return {
    physics: 'elasticity',
    domain: box(zero, size),
    resolution: size[0],
    material: { youngsModulus: 1, poissonRatio: 0.3 },
    supports: [{ region: box(zero, size.with(0, 0)), fix: ['x', 'y', 'z'].slice(0, size.length) }],
    loads: [{ region: box(zero.with(0, size[0]), size.with(-1, 0)), force: down }],
    volumeFraction: 0.4,
    filterRadius: 2,
    ...overrides,
  };
}
