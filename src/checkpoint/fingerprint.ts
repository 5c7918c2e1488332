import { hashOf, hashText } from './hash.ts';

/** A hash for each field of a problem, and one for the contents of its files. */
export type Fingerprint = Readonly<Record<string, number>>;

const COSMETIC = ['$schema', 'formatVersion', 'name'];
const FILES = 'the files that it names';

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** It is of the problem as written, which no later release reads differently. */
export function fingerprintOf(problem: object, fileHashes: Iterable<number>): Fingerprint {
  const fields = Object.entries(problem)
    .filter(([key, value]) => value !== undefined && !COSMETIC.includes(key))
    .map(([key, value]) => [key, hashText(JSON.stringify(value, withSortedKeys))] as const);
  const contents = Uint32Array.from(new Set(fileHashes)).sort();
  return { ...Object.fromEntries(fields), [FILES]: hashOf(contents) };
}

/** The names of the parts in which two problems differ. */
export function differences(a: Fingerprint, b: Fingerprint): string[] {
  return Object.keys({ ...a, ...b }).filter((key) => a[key] !== b[key]);
}
