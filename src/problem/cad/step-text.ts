import { decodeText, isLegacyText } from '../encoding.ts';
import { LIMITS } from '../limits.ts';
import { refuse } from '../messages.ts';

const AGAIN = 'copy or export it again';

/** The text between strings, and the strings, by turns. Comments are left out. */
function splitStrings(text: string, where: string): string[] {
  const parts = [''];
  const opening = /'|\/\*/g;
  for (let at = 0; ; opening.lastIndex = at) {
    const found = opening.exec(text);
    parts[parts.length - 1] += text.slice(at, found?.index);
    // A signature or a mailer's footer may follow the end.
    if (!found || text.slice(at, found.index).includes('END-ISO-10303-21')) return parts;
    const closing = found[0] === "'" ? "'" : '*/';
    const end = text.indexOf(closing, opening.lastIndex);
    if (end < 0) refuse(where, `is cut short within a name or a comment; ${AGAIN}`);
    at = end + closing.length;
    if (closing === "'") parts.push(text.slice(found.index, at), '');
  }
}

/** OpenCASCADE would read on without an entity that is missing, and give a part with a hole. */
function checkEntities(code: string, where: string): void {
  const defined = new Set<number>();
  for (const [, id] of code.matchAll(/#(\d+)=/g)) {
    if (defined.has(Number(id))) refuse(where, `is damaged: it defines #${id} twice; ${AGAIN}`);
    defined.add(Number(id));
  }
  let depth = 0;
  for (const [token, id] of code.matchAll(/[();]|#(\d+)/g)) {
    if (token === '(' && ++depth > LIMITS.nesting) {
      refuse(where, `is nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    if (token === ')' ? --depth < 0 : token === ';' && depth > 0) {
      refuse(where, `is damaged: its brackets do not match; ${AGAIN}`);
    }
    // Some writers put #0 for a value that is absent.
    if (Number(id) > 0 && !defined.has(Number(id))) {
      refuse(where, `is damaged: it refers to #${id}, which it lacks; ${AGAIN}`);
    }
  }
}

/** The first unit of length other than the millimetre that the file's geometry is given in. */
function otherUnitIn(text: string): string | undefined {
  for (const [, list] of text.matchAll(/GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([#\d,]{1,200})\)/g)) {
    const units = list.split(',').map((id) => {
      const start = text.indexOf(`;${id}=`) + 1;
      return text.slice(start, text.indexOf(';', start));
    });
    const length = units.find((unit) => unit.includes('LENGTH_UNIT')) ?? '';
    const [, name] = /CONVERSION_BASED_UNIT\('([^']{1,20})'/.exec(length) ?? [];
    const [, prefix = ''] = /SI_UNIT\(\.(\w{1,9})\./.exec(length) ?? [];
    const unit = (name ?? `${prefix}metre`).toLowerCase();
    return length && !unit.startsWith('millimet') ? unit : undefined;
  }
  return undefined;
}

/** Checks the structure of a STEP file, and gives it in one form however it was saved. */
export function plainStep(bytes: Uint8Array, where: string): { text: string; unit?: string } {
  const saved = decodeText(bytes, isLegacyText(bytes) ? 'windows-1252' : undefined);
  // Line ends have no meaning, even within a word or a name.
  const parts = splitStrings(saved.replace(/[\r\n]/g, ''), where).map((part, i) =>
    i % 2 ? part : part.replace(/\s/g, '').toUpperCase(),
  );
  const code = parts.filter((_, i) => i % 2 === 0).join('');
  if (!code.startsWith('ISO-10303-21;')) {
    refuse(where, 'is not a STEP file, which begins with ISO-10303-21; export it again');
  }
  if (!code.includes('END-ISO-10303-21')) refuse(where, `is cut short; ${AGAIN}`);
  checkEntities(code.slice(0, code.indexOf('END-ISO-10303-21')), where);
  const whole = parts.join('');
  const text = `${whole.slice(0, whole.lastIndexOf('END-ISO-10303-21'))}END-ISO-10303-21;\n`;
  return { text, unit: otherUnitIn(text) };
}
