type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const CONTROL_Z = 0x1a;

/** Goes by the byte-order mark, or else by the zero byte that UTF-16 gives an ASCII character. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * Decodes without the byte-order mark, and without the zeros or Ctrl-Z that some tools end a file
 * with. Bytes that are invalid in the encoding become U+FFFD.
 */
export function decodeText(bytes: Uint8Array, encoding = encodingOf(bytes)): string {
  // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === 'windows-1252' });
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === CONTROL_Z) end--;
  return text.slice(0, end);
}

/** Whether the bytes are neither UTF-16 nor valid UTF-8. */
export function isLegacyText(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return false;
  } catch {
    return encodingOf(bytes) === 'utf-8';
  }
}
