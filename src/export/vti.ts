import { cellShape, countOf, dimensionOf, type Field, type Grid, nodeShape } from '../grid/grid.ts';
import { spelt } from '../text.ts';
import { toBase64 } from './base64.ts';
import { deflate } from './deflate.ts';
import { TextFile } from './text-file.ts';

/** Readers inflate one block at a time. */
const BLOCK_BYTES = 1 << 20;

interface DataArray {
  readonly attributes: string;
  /** A table of [blocks, block size, size of a short last block, ...packed sizes]. */
  readonly table: Uint8Array;
  readonly blocks: readonly Uint8Array[];
}

/** VTK image data: the design as the cell array `design`, and each field under its name. */
export async function toVti(
  grid: Grid,
  design: Uint8Array,
  fields: readonly Field[],
): Promise<Uint8Array> {
  const arraysAt = (location: Field['location']): Promise<DataArray>[] =>
    fields.filter((field) => field.location === location).map((field) => fieldArray(grid, field));
  const [onNodes, onCells] = await Promise.all([
    Promise.all(arraysAt('node')),
    Promise.all([dataArray('design', 1, design), ...arraysAt('cell')]),
  ]);
  const [nx, ny, nz] = cellShape(grid);
  const extent = `0 ${nx} 0 ${ny} 0 ${dimensionOf(grid) === 2 ? 0 : nz}`;
  const origin = [0, 1, 2].map((axis) => grid.origin[axis] ?? 0).join(' ');
  const spacing = [0, 1, 2].map(() => grid.cellSize).join(' ');
  const file = new TextFile();
  const add = ({ attributes, table, blocks }: DataArray): void => {
    file.append(`<DataArray ${attributes} format="binary">`);
    file.appendBytes(toBase64([table]));
    file.appendBytes(toBase64(blocks));
    file.add('</DataArray>');
  };
  file.add(
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
    `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${spacing}">`,
    `<Piece Extent="${extent}">`,
    '<PointData>',
  );
  onNodes.forEach(add);
  file.add('</PointData>', '<CellData Scalars="design">');
  onCells.forEach(add);
  file.add('</CellData>', '</Piece>', '</ImageData>', '</VTKFile>');
  return file.bytes();
}

function fieldArray(grid: Grid, { name, location, components, values }: Field): Promise<DataArray> {
  const count = countOf(location === 'cell' ? cellShape(grid) : nodeShape(grid));
  if (values.length !== count * components) {
    throw new RangeError(`Field ${name} has ${values.length} values, not ${count * components}.`);
  }
  if (components !== 2) return dataArray(name, components, values);
  // ParaView takes only arrays of three components for vectors.
  const padded = new Float32Array(3 * count);
  values.forEach((value, index) => (padded[index + (index >> 1)] = value));
  return dataArray(name, 3, padded);
}

async function dataArray(
  name: string,
  components: number,
  values: Uint8Array | Float32Array,
): Promise<DataArray> {
  const type = values instanceof Float32Array ? 'Float32' : 'UInt8';
  // Not every reader honours the declared encoding, so names are written in ASCII.
  const escaped = spelt(name).replace(
    /[<>&"']|[^ -~]/gu,
    (character) => `&#${character.codePointAt(0)};`,
  );
  const attributes = `type="${type}" Name="${escaped}" NumberOfComponents="${components}"`;
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const blocks = await Promise.all(
    Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, block) =>
      deflate(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES)),
    ),
  );
  const sizes = blocks.map((block) => block.length);
  const table = Uint32Array.of(blocks.length, BLOCK_BYTES, bytes.length % BLOCK_BYTES, ...sizes);
  return { attributes, table: new Uint8Array(table.buffer), blocks };
}
