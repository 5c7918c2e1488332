import { CoordinateReader } from './coordinates.ts';
import { lineAndColumn, quote, refuse } from '../messages.ts';
import { looksClosed, NumberList, type Reading, type Triangles } from './triangles.ts';

const VERTEX = String.raw`\s+vertex\s+(\S+)\s+(\S+)\s+(\S+)`;
const NORMAL = String.raw`(?:\s+normal(?:\s+\S+){0,3}?)?`;
const FACET = String.raw`facet${NORMAL}\s+outer\s*loop${VERTEX.repeat(3)}\s+end\s*loop\s+end\s*facet`;
const SOLID = String.raw`(?:end\s?)?solid.*?(?=facet\s+normal|$)`;
const REMARK = String.raw`(?:color\s|[#;]|//).*`;

/** STLLoader is not used here: it rounds text to f32, and skips or only logs what is malformed. */
export function readAsciiStl(text: string, { where, warn, checkCount }: Reading): Triangles {
  const statement = new RegExp(String.raw`(?:${FACET}|(${SOLID})|${REMARK})\s*`, 'imy');
  const numbers = new CoordinateReader();
  const coordinates = new NumberList();
  let offset = text.search(/\S/);
  let hasEnded = false;
  const fail = (cause: string): never => refuse(`${where}, ${lineAndColumn(text, offset)}`, cause);
  for (; offset < text.length; offset = statement.lastIndex) {
    statement.lastIndex = offset;
    const match = statement.exec(text);
    if (!match) {
      const state = /end\s*(facet|solid)/i.test(text.slice(offset)) ? 'damaged' : 'cut short';
      return fail(
        `expected a whole facet of three vertices; the file is ${state}, so export it again`,
      );
    }
    if (match[10]) hasEnded = /^end/i.test(match[10]);
    if (match[1] === undefined) continue;
    hasEnded = false;
    checkCount(coordinates.length / 9 + 1);
    for (let i = 1; i <= 9; i++) {
      const value = numbers.read(match[i]);
      if (Number.isNaN(value)) fail(`the facet holds ${quote(match[i])}, not a finite number`);
      coordinates.push(value);
    }
  }
  numbers.finish(where, warn);
  if (hasEnded) return coordinates.values;
  if (!looksClosed(coordinates.values)) {
    refuse(where, 'is cut short: it does not end with "endsolid"; copy or export it again');
  }
  warn(where, 'does not end with "endsolid", but its surface is closed');
  return coordinates.values;
}
