import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { decodeText } from './encoding.ts';
import { LIMITS } from './limits.ts';
import { formatCount, lineAndColumn, refuse } from './messages.ts';

/** Nine coordinates for each triangle. */
export type Triangles = Float32Array | Float64Array;

const HEADER_BYTES = 84;
const FACET_BYTES = 50;

const VERTEX = String.raw`\s+vertex\s+(\S+)\s+(\S+)\s+(\S+)`;
const FACET = String.raw`facet(?:\s+normal(?:\s+\S+){3})?\s+outer\s+loop${VERTEX.repeat(3)}\s+endloop\s+endfacet`;
const SOLID = String.raw`(?:end\s?)?solid.*?(?=facet\s+normal|$)`;

export function checkTriangleCount(count: number, where: string): void {
  if (count <= LIMITS.triangles) return;
  refuse(where, `has more than the limit of ${formatCount(LIMITS.triangles)} triangles`);
}

/** STLLoader is not used here: it rounds text to f32, and skips or only logs what is malformed. */
function parseAscii(text: string, where: string): Triangles {
  const statement = new RegExp(String.raw`(?:${FACET}|${SOLID})\s*`, 'imy');
  const coordinates: number[] = [];
  let offset = 0;
  let last = '';
  const fail = (cause: string): never => refuse(`${where}, ${lineAndColumn(text, offset)}`, cause);
  for (offset = text.search(/\S/); offset < text.length; offset += last.length) {
    statement.lastIndex = offset;
    const match = statement.exec(text);
    if (!match) return fail('expected a whole facet of three vertices; the file is damaged');
    last = match[0];
    if (match[1] === undefined) continue;
    for (const word of match.slice(1)) {
      if (!Number.isFinite(Number(word))) fail(`the facet holds "${word}", not a finite number`);
      coordinates.push(Number(word));
    }
    checkTriangleCount(coordinates.length / 9, where);
  }
  if (!/^end/i.test(last)) refuse(where, 'is cut short: it does not end with "endsolid"');
  return Float64Array.from(coordinates);
}

function parseBinary(bytes: Uint8Array, count: number, where: string): Triangles {
  const length = HEADER_BYTES + FACET_BYTES * count;
  if (bytes.length < length || bytes.subarray(length).some((byte) => byte > 0x20)) {
    refuse(
      where,
      `is cut short, damaged or not an STL file: its header announces ${formatCount(count)} ` +
        `triangles in ${formatCount(length)} bytes, but it has ${formatCount(bytes.length)}`,
    );
  }
  checkTriangleCount(count, where);
  // STLLoader takes a header that starts with "solid" for text unless the length is exact.
  const exact = new Uint8Array(bytes.subarray(0, length));
  const triangles = new STLLoader().parse(exact.buffer).getAttribute('position').array;
  const bad = triangles.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) refuse(where, `triangle ${Math.floor(bad / 9) + 1} has a non-finite coordinate`);
  return triangles as Float32Array;
}

function parse(bytes: Uint8Array, where: string): Triangles {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = bytes.length < HEADER_BYTES ? 0 : view.getUint32(HEADER_BYTES - 4, true);
  const start = decodeText(bytes.subarray(0, 1024));
  // Below 2²⁴ triangles, the count in a binary header has a zero byte.
  const isText = bytes.length !== HEADER_BYTES + FACET_BYTES * count && !start.includes('\0');
  if (!isText) return parseBinary(bytes, count, where);
  if (/^\s*solid/i.test(start)) return parseAscii(decodeText(bytes), where);
  refuse(where, bytes.length ? 'is not an STL file; export the part as STL' : 'is empty');
}

/** Reads ASCII or binary STL. `where` names the file in errors. */
export function readStl(bytes: Uint8Array, where: string): Triangles {
  if (bytes.length > LIMITS.fileBytes) {
    refuse(where, `is larger than the limit of ${formatCount(LIMITS.fileBytes)} bytes`);
  }
  const triangles = parse(bytes, where);
  return triangles.length > 0 ? triangles : refuse(where, 'holds no triangles');
}
