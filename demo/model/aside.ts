import { valueAt, withValue } from './paths.ts';
import type { Project } from './project.ts';

/**
 * Takes the fields `leaving` out of the object at `path`, and puts in those of `fresh`. What leaves
 * is set aside, and comes back in place of a fresh value.
 */
export function exchanged(
  project: Project,
  path: string,
  leaving: readonly string[],
  fresh: Record<string, unknown>,
): Project {
  const entries = Object.entries(valueAt(project.problem, path) as object);
  const held: Record<string, unknown> = {
    ...project.aside?.[path],
    ...Object.fromEntries(
      entries.filter(([key, value]) => leaving.includes(key) && value !== undefined),
    ),
  };
  const next = Object.fromEntries<unknown>([
    ...entries.filter(([key]) => !leaving.includes(key)),
    ...Object.entries(fresh)
      .map(([key, value]) => [key, held[key] ?? value] as const)
      .filter(([, value]) => value !== undefined),
  ]);
  const rest = Object.entries(held).filter(([key]) => !(key in fresh));
  return {
    ...project,
    problem: path ? withValue(project.problem, path, next) : (next as Project['problem']),
    aside: { ...project.aside, [path]: Object.fromEntries(rest) },
  };
}

/** What is set aside once the entry at `path`, such as `loads[1]`, has left its list. */
export function asideWithout({ aside = {} }: Project, path: string): Project['aside'] {
  const split = (each: string): [list: string, index: number] => {
    const [, list = '', index] = /^(.*)\[(\d+)\]$/.exec(each) ?? [];
    return [list, Number(index)];
  };
  const [list, gone] = split(path);
  const entries = Object.entries(aside).flatMap(([key, value]) => {
    const [own, index] = split(key);
    if (key === path) return [];
    return [[own === list && index > gone ? `${list}[${index - 1}]` : key, value] as const];
  });
  return Object.fromEntries(entries);
}
