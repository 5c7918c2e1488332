import { HewnError } from '../index.ts';

/** One value of a sweep. */
export interface Point {
  /** The value as it is typed: JSON, or a string without its quotes. */
  readonly label: string;
  /** For `--set`. */
  readonly override: string;
  /** Its name in the sweep's folder. */
  readonly folder: string;
}

/** What a finished point found. */
export interface Outcome {
  readonly status: string;
  readonly objective: number;
  readonly volumeFraction: number;
  /** Of the solid cells, at unit density. */
  readonly mass: number;
  readonly seconds: number;
}

export type Row = Point & { readonly outcome?: Outcome };

const LONGEST_FILE_NAME = 255;

function refuse(cause: string): never {
  throw new HewnError('input', `--vary: ${cause}`);
}

function parseList(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Keeps numbers and lists of them as they are, so that a shell loop can make the same names. */
function folderName(text: string): string {
  const name = text.replace(/[^\w.,=+[\]-]/gu, (unsafe) =>
    [...new TextEncoder().encode(unsafe)].map((byte) => `%${byte.toString(16)}`).join(''),
  );
  return name.length > LONGEST_FILE_NAME ? refuse(`${text} is too long to name a folder`) : name;
}

/** Reads `KEY=[VALUE, …]`. */
export function parseSweep(vary: string): { key: string; points: Point[] } {
  const [, key, list = ''] = /^([^=]+)=(.*)$/s.exec(vary) ?? [];
  const values = parseList(list);
  if (!Array.isArray(values) || values.length === 0) {
    refuse(`expected a field and a JSON list, as in volumeFraction=[0.3,0.5], not ${vary}`);
  }
  const points = values.map((value: unknown) => {
    const json = JSON.stringify(value);
    const label = typeof value === 'string' ? value : json;
    return { label, override: `${key}=${json}`, folder: folderName(`${key}=${label}`) };
  });
  const repeated = points.find(({ folder }, i) => i > points.findIndex((p) => p.folder === folder));
  return repeated ? refuse(`${repeated.label} is given twice`) : { key, points };
}
