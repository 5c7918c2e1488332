import { Inflate } from 'fflate';
import { HewnError } from '../errors.ts';
import { LIMITS } from './limits.ts';
import { quote, refuse } from './messages.ts';
import { readDirectory, type ZipRecord } from './zip-directory.ts';

/** The files of a zip by their paths, each as a function that unpacks it. */
export type ZipEntries = ReadonlyMap<string, () => Uint8Array>;

const METHOD = { stored: 0, deflated: 8 };
/** Unpacks to 17 MB at most, which is how far a file can get past the size that it declares. */
const CHUNK_BYTES = 16_384;
/** Folders, and what macOS and Windows leave in them. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x10;
}

function orDamaged<T>(where: string, cause: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof HewnError) throw error;
    refuse(where, `${cause}; copy or save it again`);
  }
}

/** Throws as soon as there is more than the record declares. */
function inflate({ packed, size }: ZipRecord): Uint8Array {
  const contents = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    contents.set(chunk, length);
    length += chunk.length;
  });
  // fflate copies what it has not used at each push, so a stream that stalls must not go on.
  for (let at = 0; at < packed.length && at <= 2 * length + 8 * CHUNK_BYTES; at += CHUNK_BYTES) {
    stream.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
  }
  return contents.subarray(0, length);
}

function unpack(record: ZipRecord, where: string): Uint8Array {
  const name = quote(record.name);
  if (record.isEncrypted) refuse(where, 'is protected by a password; zip it again without one');
  if (record.isLink) refuse(where, `holds ${name} as a link; zip the file itself`);
  if (!Object.values(METHOD).includes(record.method)) {
    refuse(where, `packs ${name} by method ${record.method}; zip it again with Deflate`);
  }
  return orDamaged(where, `is damaged: ${name} fails its size or checksum`, () => {
    const contents =
      record.method === METHOD.stored ? new Uint8Array(record.packed) : inflate(record);
    if (contents.length === record.size && crc32(contents) === record.checksum) return contents;
    throw new RangeError('another file');
  });
}

/** Checks the sizes that a zip declares, before anything is unpacked. */
export function openZip(bytes: Uint8Array, where: string): ZipEntries {
  const records = orDamaged(where, 'is cut short, damaged or not a zip archive', () =>
    readDirectory(bytes, where),
  );
  const total = records.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
  if (total > LIMITS.fileBytes) {
    refuse(where, `unpacks to more than the limit of ${LIMITS.fileBytes / 1e6} MB`);
  }
  const entries = new Map<string, () => Uint8Array>();
  for (const record of records) {
    // Windows PowerShell writes backslashes.
    const path = record.name.replaceAll('\\', '/');
    if (CLUTTER.test(path)) continue;
    if (entries.has(path)) refuse(where, `holds ${quote(path)} twice`);
    entries.set(path, () => unpack(record, where));
  }
  return entries;
}
