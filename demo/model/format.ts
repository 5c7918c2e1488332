export const AXES = ['x', 'y', 'z'] as const;

export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-3 || (size >= 1e6 && size < Infinity))
      ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e')
      : value.toLocaleString('en-US', { maximumSignificantDigits: digits });
  return text.replaceAll('-', '−');
}

export function formatQuantity(value: number, unit: string, digits = 3): string {
  return `${formatNumber(value, digits)}${/^[%°]?$/.test(unit) ? '' : ' '}${unit}`;
}

export function formatDirection(direction: string): string {
  return direction.replace('-', '−');
}

/** Less than a kilogram reads better in grams. */
export function formatMass(mass: number, unit: string): string {
  return unit === 'kg' && mass < 1 ? formatQuantity(1000 * mass, 'g') : formatQuantity(mass, unit);
}

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatPercent(share: number): string {
  return `${formatNumber(100 * share)}%`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? formatQuantity(bytes / 1e6, 'MB', 2) : formatQuantity(bytes / 1e9, 'GB', 2);
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Letters and digits alone, and few enough for a file system's 255 bytes. */
export function fileStem(name = ''): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ['design'];
  return [...words.join('-')].slice(0, 50).join('');
}
