/** The path with `/` between its folders, and without empty or `.` steps. */
export function plainPath(path: string): string {
  return path
    .split(/[/\\]/)
    .filter((step) => step !== '' && step !== '.')
    .join('/');
}

/** The same for all paths that Windows or macOS take for one: in any case, accents composed or not. */
export function looseKey(path: string): string {
  return plainPath(path).normalize('NFC').toLowerCase();
}

/** Finds the only name that is the wanted one but for case or composition, or else gives that one. */
export function nameFinder(names: readonly string[]): (wanted: string) => string {
  const byKey = new Map<string, string | undefined>();
  for (const name of names) byKey.set(looseKey(name), byKey.has(looseKey(name)) ? undefined : name);
  return (wanted) => byKey.get(looseKey(wanted)) ?? wanted;
}

/** The paths in a problem, each once and as written. It may not be validated yet, and so have any form. */
export function pathsIn(problem: unknown): string[] {
  if (typeof problem !== 'object' || problem === null) return [];
  const paths = Object.entries(problem).flatMap(([key, child]) =>
    typeof child === 'string' && (key === 'mesh' || key === 'field') ? [child] : pathsIn(child),
  );
  return [...new Set(paths)];
}
