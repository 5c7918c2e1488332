import { parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { decodeText } from './encoding.ts';
import { LIMITS } from './limits.ts';
import { lineAndColumn, refuse } from './messages.ts';

type Fail = (offset: number, cause: string) => never;

const BACKSLASH_ADVICE = 'invalid escape; write each \\ of a path as / or \\\\';
const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidNumberFormat: 'invalid number',
  PropertyNameExpected: 'expected a field name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected }',
  CloseBracketExpected: 'expected ]',
  EndOfFileExpected: 'expected the end of the file',
  UnexpectedEndOfComment: 'the comment is not closed',
  UnexpectedEndOfString: 'the string is not closed',
  UnexpectedEndOfNumber: 'the number is incomplete',
  InvalidUnicode: BACKSLASH_ADVICE,
  InvalidEscapeCharacter: BACKSLASH_ADVICE,
  InvalidCharacter: 'the string holds a control character',
};

function explainSyntax(text: string, { error, offset, length }: ParseError): string {
  const token = text.slice(offset, offset + Math.min(length, 30));
  const shown = token.replace(/[\p{C}\p{Z}]/gu, (invisible) => {
    return `<U+${invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
  });
  const isText = /^(?!NaN|Infinity)['‘“„\p{L}]/u.test(token);
  const advice = isText ? '; text goes in straight double quotes' : '';
  return SYNTAX_ERRORS[printParseErrorCode(error)] ?? `unexpected ${shown}${advice}`;
}

/** The parser recurses, so this stops it before it can overflow the stack. */
function checkNesting(text: string, fail: Fail): void {
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > LIMITS.nesting) fail(offset, `nested deeper than ${LIMITS.nesting} levels`);
  };
  const leave = (): void => void depth--;
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
}

function valueOf(node: Node, fail: Fail): unknown {
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => valueOf(child, fail));
  if (node.type !== 'object') return node.value;
  const entries = new Map<string, unknown>();
  for (const property of children) {
    const [key, value] = property.children ?? [];
    const name = String(key.value);
    if (entries.has(name)) fail(key.offset, `"${name}" is given twice`);
    entries.set(name, valueOf(value, fail));
  }
  return Object.fromEntries(entries);
}

/** Reads JSON as editors save it: in UTF-8 or UTF-16, with comments and trailing commas. */
export function readProblemText(bytes: Uint8Array, fileName: string): unknown {
  if (bytes.length > LIMITS.fileBytes) refuse(fileName, 'is too large to be a problem file');
  const text = decodeText(bytes);
  const fail: Fail = (offset, cause) =>
    refuse(`${fileName}, ${lineAndColumn(text, offset)}`, cause);

  const undecoded = text.search(/[\0\uFFFD]/);
  if (undecoded >= 0) fail(undecoded, 'is not UTF-8 or UTF-16 text; save the file as UTF-8');
  checkNesting(text, fail);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) fail(errors[0].offset, explainSyntax(text, errors[0]));
  return root ? valueOf(root, fail) : refuse(fileName, 'is empty');
}
