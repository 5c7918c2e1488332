import { createHash } from 'node:crypto';
import { HewnError } from '../index.ts';
import { spelt } from '../text.ts';

/** One value of a sweep. */
export interface Point {
  readonly value: unknown;
  /** The value as it is typed: JSON, or a string without its quotes. */
  readonly label: string;
  /** For `--set`. */
  readonly override: string;
  /** Its name in the sweep's folder. */
  readonly folder: string;
}

/** What a finished point found: the figures of its shape, if that was verified, or else of its cells. */
export interface Outcome {
  readonly status: string;
  readonly verified: boolean;
  /** Infinite if the shape does not carry its loads. */
  readonly objective: number;
  readonly volumeFraction: number;
  /** At unit density. */
  readonly mass: number;
  readonly seconds: number;
  /** The true mass, if the material has a density. */
  readonly weighed?: { readonly mass: number; readonly unit?: string };
  readonly hasLimits: boolean;
  /** The verdict on a verified shape. The utilization is the highest of its values over their limits. */
  readonly limits?: { readonly met: boolean; readonly utilization: number };
}

export type Row = Point & { readonly outcome?: Outcome };

const LONGEST_FILE_NAME = 255;
const DIGEST_LENGTH = 16;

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
  if (name.length <= LONGEST_FILE_NAME) return name;
  const digest = createHash('sha256').update(name).digest('hex').slice(0, DIGEST_LENGTH);
  return `${name.slice(0, 4 * DIGEST_LENGTH)}~${digest}`;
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
    const label = spelt(typeof value === 'string' ? value : json);
    return { value, label, override: `${key}=${json}`, folder: folderName(`${key}=${label}`) };
  });
  // Some file systems do not tell upper case from lower.
  const folders = points.map(({ folder }) => folder.toLowerCase());
  const repeated = points.find((_, i) => folders.indexOf(folders[i]) < i);
  return repeated ? refuse(`${repeated.label} is given twice`) : { key, points };
}
