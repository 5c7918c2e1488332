import { joined } from './text-file.ts';

const DIGITS = new TextEncoder().encode(
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/',
);
const PADDING = '='.charCodeAt(0);

/** The parts as one stream, in ASCII bytes. `btoa` would take three copies of it as strings. */
export function toBase64(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = joined([...parts, new Uint8Array(2)]);
  const length = bytes.length - 2;
  const text = new Uint8Array(4 * Math.ceil(length / 3));
  for (let from = 0, to = 0; from < length; from += 3) {
    const bits = (bytes[from] << 16) | (bytes[from + 1] << 8) | bytes[from + 2];
    for (let shift = 18; shift >= 0; shift -= 6) text[to++] = DIGITS[(bits >> shift) & 63];
  }
  return text.fill(PADDING, Math.ceil((4 * length) / 3));
}
