import {
  looseKey,
  nameFinder,
  pathsIn,
  plainPath,
  withPaths,
} from '../../src/worker/named-files.ts';
import type { Project } from './project.ts';

const nameIn = (path: string): string => path.replace(/^.*[/\\]/s, '');
const leadsOutside = (path: string): boolean => /^([/\\]|[a-z]+:)|(^|[/\\])\.\.[/\\]/i.test(path);

/**
 * Gives a problem the files that came with it. They have lost their folders, so their names must
 * do. A path that a project could not hold becomes that name.
 */
export function withLooseFiles<T extends Project>(project: T, loose: Project['files']): T {
  const find = nameFinder([...loose.keys()]);
  const files = new Map(project.files);
  const renamed = new Map<string, string>();
  const takers = new Map<string, string>();
  for (const path of pathsIn(project.problem)) {
    const name = find(nameIn(path));
    const file = loose.get(name);
    if (!file || project.files.has(plainPath(path))) continue;
    const rival = takers.get(name) ?? path;
    if (looseKey(rival) !== looseKey(path))
      throw new Error(`${name}: could be "${rival}" or "${path}"; give the two different names`);
    takers.set(name, path);
    if (leadsOutside(path)) renamed.set(path, name);
    files.set(renamed.get(path) ?? plainPath(path), file);
  }
  const problem = withPaths(project.problem, (path) => renamed.get(path) ?? path);
  return { ...project, problem, files };
}
