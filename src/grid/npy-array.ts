import { HewnError } from '../errors.ts';

export const MAGIC = [0x93, ...new TextEncoder().encode('NUMPY')];
/** NumPy itself reads no longer header, and makes no array of more axes. */
const MOST_HEADER_BYTES = 10_000;
const MOST_AXES = 64;

type ReadValue = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By numpy's type code: a kind, then a size in bytes. */
const READERS: Partial<Record<string, ReadValue>> = {
  b1: (view, at) => Math.min(1, view.getUint8(at)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

interface StoredArray {
  readonly shape: number[];
  readonly count: number;
  /** Takes an index in C order. */
  readonly valueAt: (index: number) => number;
}

export function openNpy(bytes: Uint8Array, fileName: string): StoredArray {
  const { header, data } = splitNpy(bytes, fileName);
  const type = /['"]descr['"]\s*:\s*(?:['"]([<>|=]?)([^'"]{1,20})['"]|\[)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!type || !order || !sizes) throw refusal(fileName, 'has a damaged .npy header');

  const [, byteOrder, code = 'record'] = type;
  const read = Object.hasOwn(READERS, code) ? READERS[code] : undefined;
  if (!read) {
    const supported = 'bool, an integer type, or float16 to float64';
    throw refusal(fileName, `holds values of type '${code}'. Save it as ${supported}`);
  }
  const shape = (sizes[1].match(/\d+/g) ?? []).map(Number);
  if (shape.length > MOST_AXES) throw pastLimit(fileName, MOST_AXES, 'axes');
  const count = shape.reduce((product, size) => product * size, 1);
  const valueSize = Number(code[1]);
  if (!(count * valueSize <= data.byteLength)) {
    const needs = `shape ${formatShape(shape)} needs ${count * valueSize} bytes of data`;
    throw refusal(fileName, `is truncated: ${needs}, and it has ${data.byteLength}`);
  }
  const isFortran = order[1] === 'True';
  const valueAt = (index: number): number =>
    read(data, valueSize * (isFortran ? fortranIndex(shape, index) : index), byteOrder !== '>');
  return { shape, count, valueAt };
}

function splitNpy(bytes: Uint8Array, fileName: string): { header: string; data: DataView } {
  if (bytes.length === 0) throw refusal(fileName, 'is empty');
  if (!MAGIC.every((byte, at) => bytes[at] === byte)) {
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
    const hint = isZip ? '. It looks like an .npz archive: save one array with numpy.save' : '';
    throw refusal(fileName, `is not a .npy file${hint}`);
  }
  const truncated = 'is truncated: it ends inside its header';
  if (bytes.length < 12) throw refusal(fileName, truncated);
  const version = bytes[6];
  if (version < 1 || version > 3) {
    throw refusal(fileName, `has .npy version ${version}, and only 1 to 3 can be read`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const headerStart = version === 1 ? 10 : 12;
  const dataStart =
    headerStart + (version === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (dataStart - headerStart > MOST_HEADER_BYTES) {
    throw pastLimit(fileName, MOST_HEADER_BYTES, 'bytes of header');
  }
  if (dataStart > bytes.length) throw refusal(fileName, truncated);
  return {
    header: new TextDecoder().decode(bytes.subarray(headerStart, dataStart)),
    data: new DataView(bytes.buffer, bytes.byteOffset + dataStart, bytes.length - dataStart),
  };
}

function fortranIndex(shape: readonly number[], cIndex: number): number {
  let index = 0;
  for (let axis = shape.length - 1, rest = cIndex; axis >= 0; axis--) {
    index = index * shape[axis] + (rest % shape[axis]);
    rest = Math.floor(rest / shape[axis]);
  }
  return index;
}

export function formatShape(shape: readonly (number | string)[]): string {
  return `(${shape.join(', ')})`;
}

export function pastLimit(fileName: string, limit: number, things: string): HewnError {
  return refusal(fileName, `has more than the limit of ${limit.toLocaleString('en-US')} ${things}`);
}

export function refusal(fileName: string, cause: string): HewnError {
  return new HewnError('input', `${fileName} ${cause}.`);
}
