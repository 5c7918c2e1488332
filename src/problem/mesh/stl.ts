import { readAsciiStl } from './ascii-stl.ts';
import { decodeText } from '../encoding.ts';
import { formatCount, refuse } from '../messages.ts';
import { looksClosed, type Reading, type Triangles } from './triangles.ts';

const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const NORMAL_BYTES = 12;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const lengthFor = (count: number): number => HEADER_BYTES + FACET_BYTES * count;

function announcedCount(bytes: Uint8Array, littleEndian = true): number {
  return bytes.length < HEADER_BYTES ? 0 : viewOf(bytes).getUint32(HEADER_BYTES - 4, littleEndian);
}

function fitsCount(bytes: Uint8Array, littleEndian: boolean): boolean {
  return bytes.length === lengthFor(announcedCount(bytes, littleEndian));
}

/** Whether the length is just what the header announces, whatever its free text says. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  return fitsCount(bytes, true) || fitsCount(bytes, false);
}

function readFacets(bytes: Uint8Array, count: number, reading: Reading, little = true): Triangles {
  reading.checkCount(count);
  const view = viewOf(bytes);
  const triangles = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++) {
    const start = lengthFor(facet) + NORMAL_BYTES;
    for (let i = 0; i < 9; i++) triangles[9 * facet + i] = view.getFloat32(start + 4 * i, little);
  }
  return triangles;
}

/** Where the count and the length disagree, the one that gives a closed surface is believed. */
function readBinary(bytes: Uint8Array, reading: Reading): Triangles {
  const { where, warn } = reading;
  const littleEndian = fitsCount(bytes, true) || !fitsCount(bytes, false);
  const count = announcedCount(bytes, littleEndian);
  const rest = bytes.subarray(lengthFor(count));
  const isComplete = bytes.length >= lengthFor(count);
  if (isComplete && (rest.length < FACET_BYTES || rest.every((byte) => byte <= 0x20))) {
    return readFacets(bytes, count, reading, littleEndian);
  }
  const announces = `announces ${formatCount(count)} triangles`;
  const stored = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  if (Number.isInteger(stored) && stored > 0) {
    const triangles = readFacets(bytes, stored, reading);
    // After a surface that is closed, only another one tells triangles from other bytes.
    const from = isComplete && looksClosed(triangles.subarray(0, 9 * count)) ? 9 * count : 0;
    if (count === 0 || looksClosed(triangles.subarray(from))) {
      warn(where, `${announces}, but holds ${formatCount(stored)}, which are all read`);
      return triangles;
    }
  }
  if (isComplete && !isBinaryStl(rest)) {
    const triangles = readFacets(bytes, count, reading);
    if (looksClosed(triangles)) {
      warn(where, `has ${formatCount(rest.length)} bytes after its triangles, which are ignored`);
      return triangles;
    }
  }
  refuse(
    where,
    `is cut short, damaged or not an STL file: its header ${announces} in ` +
      `${formatCount(lengthFor(count))} bytes, but it has ${formatCount(bytes.length)}; ` +
      'copy or export it again',
  );
}

function isText(bytes: Uint8Array): boolean {
  if (isBinaryStl(bytes)) return false;
  const start = decodeText(bytes.subarray(0, 1024));
  // Below 2²⁴ triangles, the count in a binary header has a zero byte. So has a padded name.
  return !start.includes('\0') || /outer\s*loop\s+vertex/i.test(start);
}

/** Reads ASCII or binary STL. */
export function readStl(bytes: Uint8Array, reading: Reading): Triangles {
  const { where } = reading;
  if (isText(bytes)) {
    const text = decodeText(bytes);
    if (/^[ \t]*(solid|facet)/im.test(text.slice(0, 1024))) return readAsciiStl(text, reading);
    refuse(where, 'is not an STL file; export the part as STEP, STL, OBJ or 3MF');
  }
  const triangles = readBinary(bytes, reading);
  const bad = triangles.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) refuse(where, `triangle ${Math.floor(bad / 9) + 1} has a non-finite coordinate`);
  return triangles;
}
