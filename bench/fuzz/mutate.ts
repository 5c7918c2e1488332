import { below, chance, number, pick, some } from './random.ts';

const TOKENS = [
  ...'{}[]()<>"\'\\/,:;#=&-+.e \t\r\n\0\x1a\xff\x93',
  ...['NaN', 'Infinity', '1e999', 'null', '__proto__', 'constructor', '/*', '<!--', '../', '\\\n'],
  ...[
    '\xef\xbb\xbf',
    '\xff\xfe',
    '\xff\xff\xff\xff',
    '\xff\xff\xff\x7f',
    '\0\0\0\0',
    '\0\0\xc0\x7f',
  ],
];

/** Each edits a string of bytes at a place. */
const EDITS: ((head: string, tail: string) => string)[] = [
  (head) => head,
  (head, tail) => head + tail.slice(1 + below(30)),
  (head, tail) => head + pick(TOKENS) + tail,
  (head, tail) => head + pick(TOKENS).repeat(below(3000)) + tail,
  (head, tail) => head + tail.slice(0, below(60)).repeat(chance(0.9) ? 1 : below(300)) + tail,
  (head, tail) => head + String.fromCharCode(below(256)) + tail.slice(1),
  (head, tail) => head + String.fromCharCode(tail.charCodeAt(0) ^ (1 << below(8))) + tail.slice(1),
  (head, tail) => head + tail.replace(/[\d.]+/, String(number())),
  (head, tail) => head + tail.replace(/[a-z]+/i, pick(head.match(/[a-z]+/gi) ?? [''])),
  (head, tail) => {
    const token = pick(TOKENS);
    return head + token + tail.slice(token.length);
  },
];

/** The bytes after up to three edits. */
export function mutate(input: Uint8Array | string): Uint8Array {
  const edited = some(3, () => pick(EDITS)).reduce((text, edit) => {
    const at = below(text.length + 1);
    return edit(text.slice(0, at), text.slice(at));
  }, Buffer.from(input).toString('latin1'));
  return Buffer.from(edited, 'latin1');
}

/** Text as one editor or another saves it. */
export function saved(text: string): Uint8Array {
  if (chance(0.9)) return Buffer.from(text.replaceAll('\n', pick(['\n', '\r\n', '\r'])));
  return Buffer.from(pick(['', '\uFEFF']) + text, pick(['utf16le', 'latin1', 'utf8'] as const));
}
