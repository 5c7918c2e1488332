const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
const STRAIGHT = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?`;
const CURLY = String.raw`[“”„][^"“”\r\n]*["“”]?`;
const TOKEN = new RegExp(String.raw`${COMMENT}|${STRAIGHT}|${CURLY}|[^\S \t\r\n]|\u200B|[−–]`, 'g');

const BEFORE_PATH = /["“„](mesh|field)["“”]\s*:\s*$/;
/** A path holds no control character, so in one `\t` can only be a folder that begins with t. */
const PATH_ESCAPE = /(\\[\\/"]|\\u[\dA-Fa-f]{4})|\\/g;

/**
 * Undoes what JSON suffers in word processors, mail and Windows: curly quotes, odd spaces, typeset
 * minus signs, and single backslashes in paths. Each character keeps its offset.
 */
export function straighten(text: string): string {
  return text.replace(TOKEN, (token, offset: number) => {
    if (token.startsWith('/')) return token;
    if (!/^["“”„]/.test(token)) return /[−–]/.test(token) ? '-' : ' ';
    const string = token.startsWith('"') ? token : token.replace(/^.|[“”]$/g, '"');
    const isPath = BEFORE_PATH.test(text.slice(Math.max(0, offset - 80), offset));
    return isPath ? string.replace(PATH_ESCAPE, (_, escape?: string) => escape ?? '/') : string;
  });
}
