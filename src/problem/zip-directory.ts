import { LIMITS, requireAtMost } from './limits.ts';

/** What the central directory of a zip says of one file. */
export interface ZipRecord {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly isLink: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

const SIGNATURE = { end: 0x06054b50, locator64: 0x07064b50, record: 0x02014b50 };
const EXTRA = { sizes64: 0x0001, unicodeName: 0x7075 };
const IN_EXTRA = 0xffffffff;
const END_BYTES = 22;

/** The upper half of code page 850, in which Windows names the files of a zip in Western Europe. */
const OEM =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0';

/** macOS writes UTF-8 without the flag that says so. */
function decodeName(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  if (!name.includes('\uFFFD')) return name;
  return Array.from(bytes, (byte) => OEM[byte - 128] ?? String.fromCharCode(byte)).join('');
}

/**
 * fflate's reader gives no checksums, so it would pass damaged files. A directory that is damaged
 * gives a RangeError.
 */
export function readDirectory(bytes: Uint8Array, where: string): ZipRecord[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => u32(at) + 2 ** 32 * u32(at + 4);
  const slice = (at: number, length: number): Uint8Array => {
    if (at + length > bytes.length) throw new RangeError('past the end');
    return bytes.subarray(at, at + length);
  };

  let end = bytes.length - END_BYTES;
  for (const first = end - 0xffff; u32(end) !== SIGNATURE.end; end--) {
    if (end < first) throw new RangeError('no directory');
  }
  const end64 = end >= 20 && u32(end - 20) === SIGNATURE.locator64 ? u64(end - 12) : undefined;
  const length = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  let next = end64 === undefined ? u32(end + 16) : u64(end64 + 48);
  requireAtMost(length, LIMITS.archiveEntries, 'files', where);

  return Array.from({ length }, (): ZipRecord => {
    const at = next;
    if (u32(at) !== SIGNATURE.record) throw new RangeError('no record');
    let name = slice(at + 46, u16(at + 28));
    let numbers = [u32(at + 24), u32(at + 20), u32(at + 42)];
    const extras = at + 46 + name.length;
    const comment = extras + u16(at + 30);
    next = comment + u16(at + 32);
    for (let extra = extras; extra + 4 <= comment; extra += 4 + u16(extra + 2)) {
      if (u16(extra) === EXTRA.unicodeName) name = slice(extra + 9, u16(extra + 2) - 5);
      if (u16(extra) !== EXTRA.sizes64) continue;
      let wide = extra - 4;
      numbers = numbers.map((number) => (number === IN_EXTRA ? u64((wide += 8)) : number));
    }
    const [size, packedSize, header] = numbers;
    return {
      name: decodeName(name),
      method: u16(at + 10),
      isEncrypted: (u16(at + 8) & 1) === 1,
      isLink: u16(at + 40) >> 12 === 0xa,
      checksum: u32(at + 16),
      size,
      packed: slice(header + 30 + u16(header + 26) + u16(header + 28), packedSize),
    };
  });
}
