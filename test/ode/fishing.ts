export const fishing = {
  duration: 12,
  initial: [0.5, 0.7],
  rates: ([a, b], w) => [a - a * b - 0.4 * a * w, -b + a * b - 0.2 * b * w],
  cost: ([a, b]) => (a - 1) ** 2 + (b - 1) ** 2,
};

export const derivatives = {
  ratesJacobian: ([a, b], w) => [
    [1 - b - 0.4 * w, -a],
    [b, -1 + a - 0.2 * w],
  ],
  costGradient: ([a, b]) => [2 * (a - 1), 2 * (b - 1)],
};

/** J by the classical Runge–Kutta method, in steps of at most 0.002. It shares no code with Hewn. */
export function objectiveByRk4({ initialControl, switchingTimes }) {
  const ends = [0, ...switchingTimes, 12];
  let y = [...fishing.initial, 0];
  ends.slice(1).forEach((to, leg) => {
    const w = (initialControl + leg) % 2;
    const slope = (at) => [...fishing.rates(at, w), fishing.cost(at)];
    const steps = Math.ceil((to - ends[leg]) / 0.002);
    const h = (to - ends[leg]) / steps;
    const along = (k, share) => y.map((value, i) => value + share * h * k[i]);
    for (let step = 0; step < steps; step++) {
      const k1 = slope(y);
      const k2 = slope(along(k1, 0.5));
      const k3 = slope(along(k2, 0.5));
      const k4 = slope(along(k3, 1));
      y = y.map((value, i) => value + (h / 6) * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]));
    }
  });
  return y[2];
}
