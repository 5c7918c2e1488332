import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Where the `PATH` has a program, if it does. */
export const onPath = (program: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));
