import { strideOf, WORKGROUP, type Variant } from '../backend.ts';
import { elementProduct, massProduct } from './element-product.ts';

/** The threads of a kernel that runs as one workgroup: the most that compatibility mode allows. */
export const TEAM = 128;

const files = import.meta.glob<string>('../../../shaders/**/*.wgsl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/**
 * The text behind an `// #include`: a file of shaders/, or the variant's `vec`, `cell`, `mass` or
 * `element`. `product` is an element without its law, for a kernel that has a `flux` of its own.
 */
function part(name: string, variant: Variant): string {
  const { dimension, components, uniform } = variant;
  if (name === 'vec') return `// #include common/vec${components}`;
  if (name === 'cell')
    return [
      '// #include vec',
      `// #include element/${uniform ? 'uniform' : 'mixed'}-cell`,
      'alias Corners = array<Vec, 8>;',
    ].join('\n');
  if (name === 'element')
    return `// #include element/${components === 1 ? 'conductive' : 'elastic'}\n// #include product`;
  if (name === 'mass') return `// #include cell\n${massProduct(variant)}`;
  if (name !== 'product') return files[`../../../shaders/${name}.wgsl`];
  return [
    '// #include cell',
    `alias Gradient = ${components === 1 ? `vec${dimension}f` : `mat${dimension}x${dimension}f`};`,
    elementProduct(variant),
  ].join('\n');
}

function constants(variant: Variant): string {
  const { dimension, components, uniform } = variant;
  const counts = {
    WORKGROUP,
    TEAM,
    DIMENSION: dimension,
    COMPONENTS: components,
    STRIDE: strideOf(variant),
    CORNERS: 2 ** dimension,
    ROWS: 2 ** (dimension - 1),
    LAYERS: dimension === 3 ? 3 : 1,
  };
  const lines = Object.entries(counts).map(([name, value]) => `const ${name} = ${value}u;`);
  return [
    ...lines,
    `const UNIFORM = ${uniform};`,
    `const ONE_SLOT = ${variant.oneSlot === true};`,
  ].join('\n');
}

/** The whole WGSL of a kernel: the variant's constants, its file, and each include once. */
export function shaderSource(kernel: string, variant: Variant): string {
  const names = new Set([kernel]);
  const parts = [constants(variant)];
  for (const name of names) {
    const text = part(name, variant);
    for (const [, included] of text.matchAll(/^\/\/ #include (\S+)/gm)) names.add(included);
    parts.push(text);
  }
  return parts.join('\n');
}
