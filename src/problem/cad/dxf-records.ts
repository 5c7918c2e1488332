import { decodeText, isLegacyText } from '../encoding.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { CoordinateReader } from '../mesh/coordinates.ts';
import type { Reading } from '../mesh/triangles.ts';
import { quote, refuse } from '../messages.ts';

type Group = readonly [code: number, value: string | number];

/** An entity, a table's entry or a section's start, with the groups up to the next. */
export interface DxfRecord {
  readonly type: string;
  readonly groups: Group[];
}

const BINARY_START = 'AutoCAD Binary DXF';
const BINARY_HEADER_BYTES = 22;
const CUT_SHORT = 'is cut short; copy or export it again';

/** The codes of numbers, as ranges, by their size in a binary file. All others are text. */
const CODES = {
  float: [10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059],
  short: [60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070],
  int: [90, 99, 420, 429, 440, 459, 1071, 1071],
  long: [160, 169],
  byte: [290, 299],
  chunk: [310, 319, 1004, 1004],
};
const SIZES = { float: 8, short: 2, int: 4, long: 8, byte: 1 };

const KINDS = new Map(
  Object.entries(CODES).flatMap(([kind, ends]) =>
    Array.from({ length: 1072 }, (_, code) => [code, kind as keyof typeof CODES] as const).filter(
      ([code]) => ends.some((low, i) => i % 2 === 0 && low <= code && code <= ends[i + 1]),
    ),
  ),
);

function* binaryGroups(bytes: Uint8Array, where: string): Generator<Group> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = BINARY_HEADER_BYTES;
  const take = (count: number): number =>
    count >= 0 && at + count <= bytes.length ? (at += count) - count : refuse(where, CUT_SHORT);
  // Up to release 12 a code has one byte, and 255 announces a longer one.
  const hasShortCodes = bytes[at + 1] !== 0;
  const decoder = new TextDecoder();
  while (at < bytes.length) {
    const first = hasShortCodes ? bytes[take(1)] : 255;
    const code = first < 255 ? first : view.getUint16(take(2), true);
    const kind = KINDS.get(code);
    if (kind === 'chunk') take(bytes[take(1)]);
    else if (kind === 'float') yield [code, view.getFloat64(take(8), true)];
    else if (kind === 'short') yield [code, view.getInt16(take(2), true)];
    else if (kind) take(SIZES[kind]);
    else {
      const length = bytes.indexOf(0, at) - at;
      yield [code, decoder.decode(bytes.subarray(take(length), at))];
      take(1);
    }
  }
}

function* textGroups(bytes: Uint8Array, { where, warn }: Reading): Generator<Group> {
  const text = decodeText(bytes, isLegacyText(bytes) ? 'windows-1252' : undefined);
  const numbers = new CoordinateReader();
  let code: number | undefined;
  let line = 0;
  for (const [, written] of `${text}\n`.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r)/g)) {
    const value = written.trim();
    line++;
    if (code === undefined) {
      if (/^-?\d{1,4}$/.test(value)) code = Number(value);
      else if (value)
        refuse(where, `is damaged: line ${line} has ${quote(value)} for a group code`);
      continue;
    }
    // Only geometry must be sound. Headers hold such things as "1.#INF".
    const kind = KINDS.get(code);
    if (code === 0 && value.toUpperCase() === 'EOF') numbers.finish(where, warn);
    yield [code, kind === 'float' ? numbers.read(value) : kind === 'short' ? Number(value) : value];
    code = undefined;
  }
}

/** The records of an ASCII or binary DXF file. Types are in upper case. */
export function* dxfRecords(bytes: Uint8Array, reading: Reading): Generator<DxfRecord> {
  const isBinary = decodeText(bytes.subarray(0, BINARY_START.length)) === BINARY_START;
  let record: DxfRecord | undefined;
  let count = 0;
  for (const group of isBinary ? binaryGroups(bytes, reading.where) : textGroups(bytes, reading)) {
    requireAtMost(++count, LIMITS.dxfGroups, 'values', reading.where);
    if (group[0] !== 0) {
      record?.groups.push(group);
      continue;
    }
    if (record) yield record;
    record = { type: String(group[1]).toUpperCase(), groups: [] };
    if (record.type === 'EOF') return;
  }
  if (record?.type !== 'ENDSEC') refuse(reading.where, CUT_SHORT);
}

export function numbersIn({ groups }: DxfRecord, code: number): number[] {
  return groups.filter((group) => group[0] === code).map(([, value]) => Number(value));
}

export function numberIn({ groups }: DxfRecord, code: number, absent = 0): number {
  return Number(groups.find((group) => group[0] === code)?.[1] ?? absent);
}

export function textIn({ groups }: DxfRecord, code: number): string {
  return String(groups.find((group) => group[0] === code)?.[1] ?? '');
}
