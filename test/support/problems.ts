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

/** A plate or block that is heated all over, and cooled on its face x = 0. */
export function heatSink(size, overrides = {}) {
  const zero = size.map(() => 0);
  return {
    physics: 'heat',
    domain: box(zero, size),
    resolution: size[0],
    material: { conductivity: 1, voidConductivity: 0.001 },
    sinks: [{ region: box(zero, size.with(0, 0)) }],
    sources: [{ region: box(zero, size), power: 1 }],
    volumeFraction: 0.3,
    filterRadius: 2,
    ...overrides,
  };
}

/** Half or a quarter of a force inverter: pushed along +x at x = 0, and to move along −x at the far end. */
export function inverter(size, overrides = {}) {
  const zero = size.map(() => 0);
  const along = (sign) => zero.with(0, sign);
  const patch = size.map((side) => side / 8);
  const port = (x) => box(zero.with(0, x), patch.with(0, x));
  const axes = ['x', 'y', 'z'].slice(0, size.length);
  return {
    physics: 'mechanism',
    domain: box(zero, size),
    resolution: size[0],
    material: { youngsModulus: 1, poissonRatio: 0.3 },
    supports: [
      { region: box(size.map((side) => side * 0.875).with(0, 0), size.with(0, 0)), fix: axes },
      ...axes.slice(1).map((axis, k) => ({ region: box(zero, size.with(k + 1, 0)), fix: [axis] })),
    ],
    input: { region: port(0), force: along(1), stiffness: 0.1 },
    output: { region: port(size[0]), direction: along(-1), stiffness: 0.1 },
    volumeFraction: 0.3,
    filterRadius: 2,
    ...overrides,
  };
}

export function sourceControl(dimension, resolution, overrides = {}) {
  const bumps = '0.04 * sin(pi*x) * sin(pi*y) * (0.5 + 0.5 * sin(3*pi*x) * cos(2*pi*y))';
  return {
    physics: 'source-control',
    domain: box(Array(dimension).fill(0), Array(dimension).fill(1)),
    resolution,
    target: { formula: dimension === 2 ? bumps : `${bumps} * sin(pi*z)` },
    ...overrides,
  };
}
