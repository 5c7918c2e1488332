import type { UnitSymbols } from '../../grid/model.ts';

/** What stands in place of a figure that there is not. */
const NONE = '–';

/** Rounded, and set as in print. An analysis deserves no more than four digits. */
export function figure(value: number | undefined, digits = 4): string {
  if (value === undefined || !Number.isFinite(value)) return NONE;
  const size = Number(Math.abs(value).toPrecision(digits));
  const sign = value < 0 ? '−' : '';
  if (size === 0 || (size >= 1e-3 && size < 1e7)) {
    return sign + size.toLocaleString('en-US', { maximumSignificantDigits: digits });
  }
  return sign + size.toExponential().replace('+', '').replace('-', '−');
}

/** What the user gave, to all the digits that they are likely to have given. */
export function given(value: number | readonly number[], unit?: string): string {
  if (typeof value === 'number') return withUnit(figure(value, 7), unit);
  return withUnit(
    `(${value.map((each) => given(each).replaceAll(',', '')).join(',\u00a0')})`,
    unit,
  );
}

function withUnit(text: string, unit?: string): string {
  return unit && text !== NONE ? `${text}\u00a0${unit}` : text;
}

export function measure(value: number | undefined, unit?: string): string {
  return withUnit(figure(value), unit);
}

export function momentUnit(units?: UnitSymbols): string | undefined {
  return units && `${units.force}·${units.length}`;
}

export function place(point: readonly number[]): string {
  return given(point.map((value) => Number(value.toPrecision(5))));
}

/** A column's or a picture's title. */
export function titled(title: string, unit?: string): string {
  return unit ? `${title}, ${unit}` : title;
}
