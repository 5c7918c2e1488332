import { LIMITS } from '../limits.ts';
import { refuse } from '../messages.ts';

/** Gives the value of an attribute, by its name without a prefix. One that has none comes first. */
export type Attributes = (name: string) => string | undefined;

const MOST_ATTRIBUTES = 1000;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** How markup that is no element opens and closes. A DOCTYPE's entities are never expanded. */
const SKIPPED = Object.entries({ '<!--': '-->', '<![CDATA[': ']]>', '<?': '?>', '<!': '>' });

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function unescape(value: string): string {
  if (!value.includes('&')) return value;
  return value.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-f]{1,4}|\d{1,5}));/gi,
    (all, name?: string, code?: string) =>
      name ? (ENTITIES[name] ?? all) : String.fromCharCode(Number(`0${code}`)),
  );
}

/**
 * Visits each element with its path from the root, as `/model/build/item`, whatever the namespaces.
 * A tree would take ten times the memory of the text, and Node and workers have no DOMParser.
 */
export function forEachElement(
  text: string,
  where: string,
  visit: (path: string, attributes: Attributes, length: number) => void,
): void {
  const opening = /<(\/?)([^\s<>/]{1,200})/y;
  const attribute = /\s+([^\s<>=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
  const closing = /\s*(\/?)>/y;
  const fail = (): never => refuse(where, 'is cut short or not XML; export it again');
  const matchAt = (pattern: RegExp, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  const paths = [''];
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    const skipped = SKIPPED.find(([start]) => text.startsWith(start, at));
    if (skipped) {
      at = text.indexOf(skipped[1], at + 1);
      if (at < 0) fail();
      continue;
    }
    const [start, isEnd, name] = matchAt(opening, at) ?? fail();
    const found: RegExpExecArray[] = [];
    const begin = at;
    at += start.length;
    for (let match; (match = matchAt(attribute, at)); at += match[0].length) {
      if (found.push(match) > MOST_ATTRIBUTES) fail();
    }
    const [, isEmpty] = matchAt(closing, at) ?? fail();
    const step = `/${localName(name)}`;
    if (isEnd) {
      if (!paths.pop()?.endsWith(step)) fail();
      continue;
    }
    const path = paths[paths.length - 1] + step;
    if (!isEmpty && paths.push(path) > LIMITS.nesting + 1) {
      refuse(where, `is nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    visit(
      path,
      (key) => {
        const match =
          found.find((each) => each[1] === key) ?? found.find((each) => localName(each[1]) === key);
        return match && unescape(match[2] ?? match[3]);
      },
      at - begin,
    );
  }
  if (paths.length > 1) fail();
}
