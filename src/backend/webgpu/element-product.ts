import type { Variant } from '../backend.ts';

/**
 * Unrolls `elementProduct(m, u)`, which is K_e·u for a Q1 cell, in the Walsh–Hadamard basis.
 *
 * A mode is a bit set S of axes, and u(ξ) = Σ_S û_S·ξ^S on [−1, 1]^d. Mode T of ∂u/∂x_k is
 * 2·û_{T∪k}, and the flux's mode T meets the test gradient's mode T' through the moment m[T + T'].
 * The constant mode never enters, so a translation cannot swamp the strain in f32.
 */
export function elementProduct({ dimension, uniform }: Variant): string {
  const corners = 2 ** dimension;
  const modes = [...Array(corners).keys()];
  const axes = modes.filter((mode) => mode > 0 && (mode & (mode - 1)) === 0);
  const gradientModes = modes.slice(0, -1);
  const lines: string[] = [];
  const define = (expression: string): string => {
    lines.push(`  let v${lines.length} = ${expression};`);
    return `v${lines.length - 1}`;
  };
  const butterflies = (values: string[], pair: (low: string, high: string) => string[]): string[] =>
    axes.reduce(
      (last, axis) =>
        modes.map((mode) => define(pair(last[mode & ~axis], last[mode | axis])[mode & axis && 1])),
      values,
    );
  const moment = (a: number, b: number): string =>
    `m${[4, 2, 1].map((axis) => `[${((a & axis) + (b & axis)) / axis}]`).join('')}`;

  const spectrum = butterflies(
    modes.map((corner) => `u[${corner}]`),
    (low, high) => [`${low} + ${high}`, `${high} - ${low}`],
  );
  const fluxes = gradientModes.map((mode) => {
    const columns = axes.map((axis) => (mode & axis ? 'Vec()' : spectrum[mode | axis]));
    return define(`flux(Gradient(${columns.join(', ')}))`);
  });
  const forceModes = modes.map((mode) => {
    const terms = axes.flatMap((axis, k) => {
      if (!(mode & axis)) return [];
      const test = mode & ~axis;
      // The odd moments of a uniform cell vanish.
      const partners = uniform ? [test] : gradientModes;
      return partners.map((partner) => `${moment(test, partner)} * ${fluxes[partner]}[${k}]`);
    });
    return mode === 0 ? 'Vec()' : define(`(${terms.join(' + ')}) * ${4 / corners ** 2}`);
  });
  const forces = butterflies(forceModes, (low, high) => [`${low} - ${high}`, `${low} + ${high}`]);
  const padded = [...forces, ...Array<string>(8 - corners).fill('Vec()')];
  return [
    'fn elementProduct(m: Moments, u: Corners) -> Corners {',
    ...lines,
    `  return array<Vec, 8>(${padded.join(', ')});`,
    '}',
  ].join('\n');
}
