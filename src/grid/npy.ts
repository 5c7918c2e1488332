import type { Grid } from './grid.ts';
import { formatShape, MAGIC, openNpy, pastLimit, refusal } from './npy-array.ts';

const HEADER_ALIGNMENT = 64;

/** The design as `uint8`, of shape [nz, ny, nx] or [ny, nx]. */
export function writeNpy(grid: Grid, design: Uint8Array): Uint8Array {
  const shape = formatShape(grid.cells.toReversed());
  const dictionary = `{'descr': '|u1', 'fortran_order': False, 'shape': ${shape}, }`;
  const headerStart = MAGIC.length + 4;
  const dataStart =
    Math.ceil((headerStart + dictionary.length + 1) / HEADER_ALIGNMENT) * HEADER_ALIGNMENT;
  const header = `${dictionary.padEnd(dataStart - headerStart - 1)}\n`;
  const bytes = new Uint8Array(dataStart + design.length);
  bytes.set([...MAGIC, 1, 0, header.length & 0xff, header.length >> 8]);
  bytes.set(new TextEncoder().encode(header), headerStart);
  bytes.set(design, dataStart);
  return bytes;
}

/** Any array of booleans, integers or floats, with its values in C order. */
export function readNpy(
  bytes: Uint8Array,
  fileName: string,
  mostValues = Infinity,
): { shape: number[]; values: Float64Array } {
  const { shape, count, valueAt } = openNpy(bytes, fileName);
  if (count > mostValues) throw pastLimit(fileName, mostValues, 'values');
  return { shape, values: new Float64Array(count).map((_, index) => valueAt(index)) };
}

/** A 0/1 design over the cells of `grid`. */
export function readDesign(bytes: Uint8Array, fileName: string, grid: Grid): Uint8Array {
  const { shape, count, valueAt } = openNpy(bytes, fileName);
  const found = formatShape(shape);
  const needed = formatShape(grid.cells.toReversed());
  if (found !== needed) {
    const axes = formatShape(['nz', 'ny', 'nx'].slice(-grid.cells.length));
    const hint = found === formatShape(grid.cells) ? '. It looks transposed: save array.T' : '';
    throw refusal(fileName, `has shape ${found}, but the grid needs ${axes} = ${needed}${hint}`);
  }
  return new Uint8Array(count).map((_, index) => {
    const value = valueAt(index);
    if (value === 0 || value === 1) return value;
    const place = subscriptsOf(shape, index).join(', ');
    throw refusal(fileName, `holds ${value} at [${place}], but a design may hold only 0 and 1`);
  });
}

function subscriptsOf(shape: readonly number[], cIndex: number): number[] {
  return shape.map((size, axis) => {
    const stride = shape.slice(axis + 1).reduce((product, later) => product * later, 1);
    return Math.floor(cIndex / stride) % size;
  });
}
