import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { decodeText, isLegacyText } from './encoding.ts';
import { refuseForeign } from './foreign.ts';
import { explainSize, LIMITS, requireAtMost } from './limits.ts';
import { lineAndColumn, quote, refuse } from './messages.ts';
import { straighten } from './pasted-text.ts';
import type { Warn } from './shapes.ts';

const BACKSLASH_ADVICE = 'invalid escape; write each \\ as \\\\';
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

function explainSyntax(error: ParseErrorCode, token: string): string {
  const shown = token.slice(0, 30).replace(/[\p{C}\p{Z}]/gu, (invisible) => {
    return `<U+${invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
  });
  const isText = /^(?!NaN|Infinity)['‘\p{L}]/u.test(token);
  const advice = isText ? '; text goes in straight double quotes' : '';
  return SYNTAX_ERRORS[printParseErrorCode(error)] ?? `unexpected ${shown}${advice}`;
}

/** Stops at the first fault, and so before the parser's recursion can overflow the stack. */
function parse(
  text: string,
  fileName: string,
  onToken: (offset: number, length: number, isFaulty?: boolean) => void,
): unknown {
  const fail = (offset: number, cause: string): never =>
    refuse(`${fileName}, ${lineAndColumn(text, offset)}`, cause);
  /** The lists and objects that are open, the outermost being a list for the result. */
  const open = [{ keys: new Set<string>(), values: [] as unknown[] }];
  const innermost = (): (typeof open)[number] => open[open.length - 1];
  let count = 0;
  const add = (value: unknown): void => {
    requireAtMost(++count, LIMITS.problemValues, 'values', fileName);
    innermost().values.push(value);
  };
  const begin = (offset: number): void => {
    if (open.push({ keys: new Set(), values: [] }) <= LIMITS.nesting + 1) return;
    fail(offset, `nested deeper than the limit of ${LIMITS.nesting} levels`);
  };
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectProperty: (key, offset, length) => {
        if (innermost().keys.has(key)) fail(offset, `${quote(key)} is given twice`);
        innermost().keys.add(key);
        onToken(offset, length);
      },
      onLiteralValue: (value: unknown, offset, length) => {
        onToken(offset, length);
        add(value);
      },
      onObjectEnd: () => {
        const [{ keys, values }] = open.splice(-1);
        add(Object.fromEntries([...keys].map((key, i) => [key, values[i]])));
      },
      onArrayEnd: () => add(open.pop()?.values),
      onError: (error, offset, length) => {
        onToken(offset, length, true);
        fail(offset, explainSyntax(error, text.slice(offset, offset + length)));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return count > 0 ? open[0].values[0] : refuse(fileName, 'is empty');
}

/** Reads JSON as editors save it: in any usual encoding, with comments and trailing commas. */
export function readProblemText(bytes: Uint8Array, fileName: string, warn?: Warn): unknown {
  refuseForeign(bytes, fileName, 'a problem is JSON in plain text');
  if (bytes.length > LIMITS.problemBytes) {
    refuse(fileName, `${explainSize(LIMITS.problemBytes)} for a problem file`);
  }
  const isLegacy = isLegacyText(bytes);
  const text = straighten(decodeText(bytes, isLegacy ? 'windows-1252' : undefined));
  if (text.includes('\0')) {
    refuse(fileName, 'is not UTF-8 or UTF-16 text; a problem is JSON, best saved as UTF-8');
  }
  let hasWarned = false;
  return parse(text, fileName, (offset, length, isFaulty) => {
    const token = text.slice(offset, offset + length);
    if (!isLegacy || (hasWarned && !isFaulty) || !/\P{ASCII}/u.test(token)) return;
    const where = `${fileName}, ${lineAndColumn(text, offset)}`;
    // In the code pages of East Asia, half of a character can be a backslash.
    if (isFaulty) refuse(where, 'is not UTF-8 or UTF-16 text; save the file as UTF-8');
    hasWarned = true;
    const guess = `is not UTF-8, and is read as Windows-1252: ${quote(token.slice(1, -1))}`;
    warn?.(where, `${guess}; if that is wrong, save it as UTF-8`);
  });
}
