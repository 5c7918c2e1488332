import { strFromU8, zlibSync } from 'fflate';
import { cellShape, countOf, dimensionOf, type Field, type Grid, nodeShape } from '../grid/grid.ts';
import { spelt } from '../text.ts';

/** VTK's own block size. Readers inflate one block at a time. */
const BLOCK_BYTES = 1 << 15;

/** VTK image data: the design as the cell array `design`, and each field under its name. */
export function toVti(grid: Grid, design: Uint8Array, fields: readonly Field[]): Uint8Array {
  const arraysAt = (location: Field['location']): string[] =>
    fields.filter((field) => field.location === location).map((field) => fieldArray(grid, field));
  const [nx, ny, nz] = cellShape(grid);
  const extent = `0 ${nx} 0 ${ny} 0 ${dimensionOf(grid) === 2 ? 0 : nz}`;
  const origin = [0, 1, 2].map((axis) => grid.origin[axis] ?? 0).join(' ');
  const spacing = [0, 1, 2].map(() => grid.cellSize).join(' ');
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">',
    `<ImageData WholeExtent="${extent}" Origin="${origin}" Spacing="${spacing}">`,
    `<Piece Extent="${extent}">`,
    '<PointData>',
    ...arraysAt('node'),
    '</PointData>',
    '<CellData Scalars="design">',
    dataArray('design', 1, design),
    ...arraysAt('cell'),
    '</CellData>',
    '</Piece>',
    '</ImageData>',
    '</VTKFile>\n',
  ];
  return new TextEncoder().encode(lines.join('\n'));
}

function fieldArray(grid: Grid, { name, location, components, values }: Field): string {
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

function dataArray(name: string, components: number, values: Uint8Array | Float32Array): string {
  const type = values instanceof Float32Array ? 'Float32' : 'UInt8';
  // Not every reader honours the declared encoding, so names are written in ASCII.
  const escaped = spelt(name).replace(
    /[<>&"']|[^ -~]/gu,
    (character) => `&#${character.codePointAt(0)};`,
  );
  const attributes = `type="${type}" Name="${escaped}" NumberOfComponents="${components}"`;
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return `<DataArray ${attributes} format="binary">${compress(bytes)}</DataArray>`;
}

/** A table of [blocks, block size, size of a short last block, ...packed sizes], then the blocks. */
function compress(bytes: Uint8Array): string {
  const blocks: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
    blocks.push(zlibSync(bytes.subarray(start, start + BLOCK_BYTES), { level: 3 }));
  }
  const sizes = blocks.map((block) => block.length);
  const table = Uint32Array.from([
    blocks.length,
    BLOCK_BYTES,
    bytes.length % BLOCK_BYTES,
    ...sizes,
  ]);
  return toBase64([new Uint8Array(table.buffer)]) + toBase64(blocks);
}

function toBase64(parts: readonly Uint8Array[]): string {
  return btoa(parts.map((part) => strFromU8(part, true)).join(''));
}
