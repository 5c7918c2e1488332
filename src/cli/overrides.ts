import { HewnError } from '../index.ts';
import { shortened, spelt } from '../text.ts';

/** As deep as a problem may be nested. */
const MOST_STEPS = 64;

type Container = Record<string, unknown>;

const excerpt = (text: string): string => shortened(spelt(text), 500);

function refuse(key: string, cause: string): never {
  throw new HewnError('input', `--set ${excerpt(key)}: ${excerpt(cause)}`);
}

function parseValue(key: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const wasMeantAsJson = /^\s*[[{"]/.test(text);
    return wasMeantAsJson ? refuse(key, `${text} is not valid JSON`) : text;
  }
}

/** A copy of `root` with one field set by `KEY=JSON`, or removed by `KEY=null`. */
export function withOverride<T>(root: T, override: string): T {
  const [, key, text] = /^([^=]+)=(.*)$/s.exec(override) ?? refuse(override, 'expected KEY=JSON');
  const steps = key
    .trim()
    .replace(/\[(\d+)\]/g, '.$1')
    .split('.');
  if (steps.length > MOST_STEPS)
    refuse(key, `is nested deeper than the limit of ${MOST_STEPS} levels`);
  if (steps.includes('')) refuse(key, 'has an empty field name');
  if (steps.includes('__proto__')) refuse(key, '__proto__ is not a field');
  const value = parseValue(key, text);

  const replace = (node: unknown, depth: number): unknown => {
    if (depth === steps.length) return value ?? undefined;
    const step = steps[depth];
    const place = steps.slice(0, depth).join('.') || 'the problem';
    if (node === undefined && value === null) return undefined;
    const isIndex = /^\d+$/.test(step);
    const parent = node ?? (isIndex ? [] : {});
    if (Array.isArray(parent)) {
      const index = Number(step);
      if (!isIndex || index > parent.length) {
        refuse(key, `${place} is an array of length ${parent.length}, and has no item ${step}`);
      }
      const item = replace(parent[index], depth + 1);
      return (parent as unknown[]).toSpliced(index, 1, ...(item === undefined ? [] : [item]));
    }
    if (typeof parent !== 'object') refuse(key, `${place} is a ${typeof parent}, with no fields`);
    const child = Object.hasOwn(parent, step) ? (parent as Container)[step] : undefined;
    const fields = Object.entries({ ...parent, [step]: replace(child, depth + 1) });
    return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
  };
  return replace(root, 0) as T;
}
