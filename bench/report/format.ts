import { median } from '../timing.ts';

/** To so many significant digits, trailing zeros included. A whole number keeps all of its own. */
export function figure(value: number, digits = 3): string {
  if (value !== 0 && Math.abs(value) < 1e-3) return value.toExponential(digits - 1);
  if (Math.abs(value) >= 10 ** (digits - 1)) return whole(value);
  return value.toPrecision(digits);
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** The median, and half of the samples' range as a share of it. */
export function spread(samples: readonly number[], scale = 1): string {
  const middle = median(samples);
  const halfRange = (Math.max(...samples) - Math.min(...samples)) / 2;
  return figure(scale * middle) + (samples.length > 1 ? ` ±${percent(halfRange / middle)}` : '');
}

export function gridSize(shape: readonly number[]): string {
  return shape.join('×');
}
