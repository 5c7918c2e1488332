// Fields are addressed as error messages name them, such as `loads[0].force`.

type Node = Record<string, unknown>;

function keysOf(path: string): string[] {
  return path.match(/[^.[\]]+/g) ?? [];
}

export function valueAt(root: unknown, path: string): unknown {
  return keysOf(path).reduce((node, key) => (node as Node | undefined)?.[key], root);
}

/** A copy that shares all that did not change. `undefined` removes the field or the list's entry. */
export function withValue<T>(root: T, path: string, value: unknown): T {
  const replace = (node: unknown, [key, ...rest]: string[]): unknown => {
    const child = rest.length > 0 ? replace((node as Node)[key], rest) : value;
    if (Array.isArray(node))
      return node.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
    return Object.fromEntries(
      Object.entries({ ...(node as Node), [key]: child }).filter(([, each]) => each !== undefined),
    );
  };
  return replace(root, keysOf(path)) as T;
}

/** `where` may name several fields, as in `loads[0] and loads[1]`, or end in a file's name in brackets. */
export function isWithin(where: string, path: string): boolean {
  return where
    .replace(/ \(.*/s, '')
    .split(/, | and /)
    .some((field) => field.startsWith(path) && !/^\w/.test(field.slice(path.length)));
}
