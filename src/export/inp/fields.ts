const LONGEST_FIELD = 20;
const LONGEST_NAME = 80;

/** CalculiX reads 20 characters of a number, and tells some reals from integers by their point. */
export function real(value: number): string {
  const short = String(Number(value.toPrecision(13))).replace(/^-?\d+(?=e|$)/, '$&.');
  return short.length <= LONGEST_FIELD ? short : value.toExponential(12);
}

/** A comment that shows a user's name, on one short line of ASCII. */
export function comment(label: string, name: string): string {
  return `** ${label} "${name.replace(/[^ -~]/gu, '?').slice(0, LONGEST_NAME)}"`;
}
