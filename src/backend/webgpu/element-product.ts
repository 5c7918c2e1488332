import type { Variant } from '../backend.ts';

/** Names an expression, so that it is computed once. */
type Define = (expression: string) => string;

const modesOf = (dimension: number): number[] => [...Array(2 ** dimension).keys()];
const axesOf = (dimension: number): number[] => [1, 2, 4].slice(0, dimension);
const moment = (a: number, b: number): string =>
  `m${[4, 2, 1].map((axis) => `[${((a & axis) + (b & axis)) / axis}]`).join('')}`;

/**
 * Unrolls the product of a Q1 cell's matrix with u, given how the forces' modes follow from u's in
 * the Walsh–Hadamard basis. A mode is a bit set S of axes, and u(ξ) = Σ_S û_S·ξ^S on [−1, 1]^d.
 */
function unroll(
  name: string,
  dimension: number,
  respond: (spectrum: string[], define: Define) => string[],
): string {
  const modes = modesOf(dimension);
  const lines: string[] = [];
  const define: Define = (expression) => {
    lines.push(`  let v${lines.length} = ${expression};`);
    return `v${lines.length - 1}`;
  };
  const butterflies = (values: string[], pair: (low: string, high: string) => string[]): string[] =>
    axesOf(dimension).reduce(
      (last, axis) =>
        modes.map((mode) => define(pair(last[mode & ~axis], last[mode | axis])[mode & axis && 1])),
      values,
    );
  const spectrum = butterflies(
    modes.map((corner) => `u[${corner}]`),
    (low, high) => [`${low} + ${high}`, `${high} - ${low}`],
  );
  const forces = butterflies(respond(spectrum, define), (low, high) => [
    `${low} - ${high}`,
    `${low} + ${high}`,
  ]);
  const padded = [...forces, ...Array<string>(8 - modes.length).fill('Vec()')];
  return [
    `fn ${name}(m: Moments, u: Corners) -> Corners {`,
    ...lines,
    `  return array<Vec, 8>(${padded.join(', ')});`,
    '}',
  ].join('\n');
}

/**
 * `elementProduct(m, u)`, which is K_e·u. Mode T of ∂u/∂x_k is 2·û_{T∪k}, and the flux's mode T meets
 * the test gradient's mode T' through the moment m[T + T']. The constant mode never enters, so a
 * translation cannot swamp the strain in f32.
 */
export function elementProduct({ dimension, uniform }: Variant): string {
  const [modes, axes] = [modesOf(dimension), axesOf(dimension)];
  const gradientModes = modes.slice(0, -1);
  return unroll('elementProduct', dimension, (spectrum, define) => {
    const fluxes = gradientModes.map((mode) => {
      const columns = axes.map((axis) => (mode & axis ? 'Vec()' : spectrum[mode | axis]));
      return define(`flux(Gradient(${columns.join(', ')}))`);
    });
    return modes.map((mode) => {
      const terms = axes.flatMap((axis, k) => {
        if (!(mode & axis)) return [];
        const test = mode & ~axis;
        // The odd moments of a uniform cell vanish.
        const partners = uniform ? [test] : gradientModes;
        return partners.map((partner) => `${moment(test, partner)} * ${fluxes[partner]}[${k}]`);
      });
      return mode === 0 ? 'Vec()' : define(`(${terms.join(' + ')}) * ${4 / modes.length ** 2}`);
    });
  });
}

/** `massProduct(m, u)`, which is M_e·u. The modes S and T meet through the moment m[S + T]. */
export function massProduct({ dimension }: Variant): string {
  const modes = modesOf(dimension);
  return unroll('massProduct', dimension, (spectrum, define) =>
    modes.map((test) => {
      const terms = modes.map((mode) => `${moment(test, mode)} * ${spectrum[mode]}`);
      return define(`(${terms.join(' + ')}) * ${1 / modes.length ** 2}`);
    }),
  );
}
