import { formatAt, labelOf } from './fields.ts';
import { capitalized, formatCount } from './format.ts';
import { itemsOf } from './items.ts';
import { isWithin } from './paths.ts';
import { canonicalJson, type Project } from './project.ts';
import { membersOf, nameOf } from './regions.ts';
import { unitsOf } from './units.ts';

/** One field of a set-up, as a person reads it. */
export interface Value {
  readonly path: string;
  readonly label: string;
  readonly text: string;
  readonly value: unknown;
}

const UNSAID = ['name', '$schema', 'formatVersion'];

export function valuesOf(problem: Project['problem']): Value[] {
  const items = itemsOf(problem);
  const walk = (value: unknown, path: string, label = labelOf(path)): Value[] => {
    if (value === undefined || UNSAID.includes(path)) return [];
    const item = items.find((each) => isWithin(path, each.path));
    const said = (text: string): Value[] => [
      { path, value, text, label: item ? `${item.title}, ${label.toLowerCase()}` : label },
    ];
    if (path === item?.regionPath) {
      const members = membersOf(value as never);
      const text = members.length === 1 ? nameOf(members[0]) : formatCount(members.length, 'shape');
      return [{ path, value, text, label: item.title }];
    }
    if (typeof value === 'string') return said(capitalized(value));
    if (typeof value === 'boolean') return said(value ? 'Yes' : 'No');
    const parts = [value].flat() as unknown[];
    if (parts.length === 0) return [];
    if (parts.every((part) => typeof part === 'number'))
      return said(formatAt(path, value as number | number[], unitsOf(problem)));
    if (parts.every((part) => typeof part === 'string')) return said(parts.join(', '));
    if (path === 'units') return said(Object.values(value as object).join(', '));
    if (Array.isArray(value)) return value.flatMap((each, i) => walk(each, `${path}[${i}]`));
    return Object.entries(value as object).flatMap(([key, child]) =>
      path === 'caseWeights'
        ? walk(child, `${path}.${key}`, `Weight of ${key}`)
        : walk(child, path ? `${path}.${key}` : key),
    );
  };
  return walk(problem, '');
}

/** The fields in which two set-ups differ, with what each has there. */
export function differences(a: Project, b: Project): { label: string; texts: string[] }[] {
  const sides = [a, b].map(
    ({ problem }) => new Map(valuesOf(problem).map((each) => [each.path, each])),
  );
  return [...new Map([...sides[0], ...sides[1]]).values()].flatMap(({ path, label }) => {
    const [first, second] = sides.map((side) => side.get(path));
    if (canonicalJson(first?.value) === canonicalJson(second?.value)) return [];
    const texts = [first?.text ?? 'None', second?.text ?? 'None'];
    return { label, texts: texts[0] === texts[1] ? [texts[0], `${texts[1]}, changed`] : texts };
  });
}
