import { explainSize, LIMITS } from '../problem/limits.ts';
import { refuse } from '../problem/messages.ts';

export { looseKey, nameFinder, pathsIn, plainPath } from '../problem/paths.ts';

/** Refuses a file by its size alone, before any of it is read. */
export function requireReadable(name: string, size: number): void {
  if (size > LIMITS.fileBytes) refuse(name, explainSize(LIMITS.fileBytes));
}

/** A copy of the problem in which `rename` has replaced each path. */
export function withPaths<T>(problem: T, rename: (path: string) => string): T {
  const replace = (key: string, value: unknown): unknown =>
    typeof value === 'string' && (key === 'mesh' || key === 'field') ? rename(value) : value;
  return JSON.parse(JSON.stringify(problem, replace)) as T;
}
