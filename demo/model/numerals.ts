/** Digits with any separators between them, and an exponent. */
export const NUMERAL = /(?:\d+(?:[.,'’]\d+| \d{3}(?!\d|\/))*[.,]?|[.,]\d+)(?:e[-+]?\d+)?/iy;

/** Whether the reader's language writes 0,5. */
export function usesDecimalComma(language: string): boolean {
  return (0.5).toLocaleString(language).includes(',');
}

/**
 * Reads a number with a decimal point or comma, and with groups of thousands. The studio itself
 * writes 1,000 for a thousand, so that is in doubt for every reader, and 1.000 only for some.
 */
export function readNumeral(text: string, decimalComma: boolean): number {
  const [digits, exponent = '0'] = text.toLowerCase().split('e');
  if ((decimalComma ? /^[1-9]\d{0,2}[.,]\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/).test(digits)) {
    const fraction = digits.replace(',', '.');
    const short = digits.endsWith('0') ? String(Number(fraction)) : `${fraction}0`;
    throw new Error(
      `${digits} can be read in two ways. Write ${digits.replace(/\D/, '')} or ${short}`,
    );
  }
  const [, whole = digits, mark, fraction = ''] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  const isGrouped = mark !== undefined && whole.includes(mark);
  const integer = isGrouped ? digits : whole;
  if (!/^(\d*|[1-9]\d{0,2}(\D)\d{3}(\2\d{3})*)$/.test(integer))
    throw new Error(`${text} is not a number`);
  return Number(`0${integer.replace(/\D/g, '')}.${isGrouped ? '' : fraction}e${exponent}`);
}
