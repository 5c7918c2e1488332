// Problems in units of a cell, drawn from a seed. Some are at fault, and `check` refuses those.

const AXES = ['x', 'y', 'z'];
const box = (min, max = min) => ({ box: { min, max } });

function diceOf(seed) {
  let state = seed;
  const real = (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return low + ((high - low) * ((bits ^ (bits >>> 15)) >>> 0)) / 2 ** 32;
  };
  const whole = (low, high) => Math.floor(real(low, high + 1));
  const pick = (...choices) => choices[whole(0, choices.length - 1)];
  const some = (least, most, make) => Array.from({ length: whole(least, most) }, make);
  return { real, whole, pick, some };
}

function placesIn(size, { real, whole, pick }) {
  const zero = size.map(() => 0);
  const block = (share) => {
    const sides = size.map((side) => whole(1, Math.ceil(share * side)));
    const min = size.map((side, axis) => whole(0, side - sides[axis]));
    return box(
      min,
      min.map((low, axis) => low + sides[axis]),
    );
  };
  const flatten = ({ box: { min, max } }, axis) => {
    const at = pick(0, size[axis]);
    return box(min.with(axis, at), max.with(axis, at));
  };
  const anyAxis = () => whole(0, size.length - 1);
  const all = box(zero, size);
  return {
    all,
    block,
    side: () => flatten(all, anyAxis()),
    patch: () => flatten(block(0.5), anyAxis()),
    point: () => box(size.map((side) => pick(0, side, whole(0, side)))),
    ball: (share) => ({
      sphere: {
        center: size.map((side) => real(0, side)),
        radius: real(0.9, Math.max(1, share * size.toSorted((a, b) => b - a)[1])),
      },
    }),
    /** A bar through the whole length along each axis, all from one corner. */
    frame: () =>
      size.map((length, axis) =>
        box(zero, size.map((side) => whole(1, Math.ceil(0.7 * side))).with(axis, length)),
      ),
  };
}

function physicsOf(size, { real, whole, pick, some }, { all, block, side, patch, point }) {
  const axes = AXES.slice(0, size.length);
  const vector = () =>
    pick(
      size.map(() => real(-1, 1)),
      size.map(() => 0).with(whole(0, size.length - 1), pick(-1, 1)),
    );
  const spot = () => pick(point, patch, () => block(0.2))();
  const physics = pick('elasticity', 'elasticity', 'elasticity', 'heat', 'mechanism');
  if (physics === 'heat') {
    return {
      physics,
      material: { conductivity: 1, voidConductivity: pick(1e-2, 1e-3, 1e-5) },
      sinks: some(1, 2, () => ({ region: pick(side, spot)() })),
      sources: some(1, 2, () => ({ region: pick(all, spot()), power: real(0.1, 2) })),
    };
  }
  const body = {
    physics,
    material: { youngsModulus: 1, poissonRatio: pick(0, 0.3, 0.3, 0.45, 0.49), density: 1 },
    supports: pick(
      () => some(1, 2, () => ({ region: pick(side, patch, () => block(0.25))(), fix: axes })),
      () => some(3, 4, () => ({ region: point(), fix: axes })),
      () => axes.map((axis) => ({ region: side(), fix: [axis] })),
    )(),
  };
  if (physics === 'mechanism') {
    const port = () => ({ region: spot(), stiffness: pick(0.01, 0.1, 1) });
    return {
      ...body,
      input: { ...port(), force: vector() },
      output: { ...port(), direction: vector() },
    };
  }
  const force = () => ({ region: spot(), force: vector() });
  const rare = pick(
    () => ({ region: patch(), pressure: real(-1, 1) }),
    () => ({ region: block(0.25), torque: size.length === 2 ? real(1, 5) : vector() }),
    () => ({ acceleration: vector().map((value) => value / 500) }),
  );
  const loads = some(1, 3, () => ({ ...pick(force, force, force, rare)(), case: whole(1, 2) }));
  return { ...body, loads };
}

export function randomProblem(seed) {
  const dice = diceOf(seed);
  const { real, whole, pick, some } = dice;
  const [dimension, longest] = pick([2, 24], [2, 64], [2, 64], [3, 9], [3, 18]);
  const side = () => whole(Math.ceil(longest / 4), longest);
  const size = Array.from({ length: dimension }, side);
  if (real() < 0.15) size[whole(0, dimension - 1)] = pick(1, 1, 2, 3);
  if (real() < 0.2) size[0] = size[1] = Math.max(size[0], size[1]);
  const places = placesIn(size, dice);
  const feature = (share) => () => pick(places.block, places.ball)(share);
  return {
    domain: real() < 0.25 ? places.frame() : places.all,
    resolution: Math.max(...size),
    ...(real() < 0.4 && { keepVoid: some(1, 3, feature(0.3)) }),
    ...(real() < 0.4 && { keepSolid: some(1, 3, feature(0.15)) }),
    ...physicsOf(size, dice, places),
    volumeFraction: pick(real(0.02, 0.12), real(0.1, 0.3), real(0.2, 0.7), pick(0.9, 0.99, 1)),
    ...(real() < 0.4 && { filterRadius: pick(1.5, 2, 3, real(1.1, 4)) }),
  };
}
