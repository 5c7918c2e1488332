import { format } from 'node:util';
import { spelt } from '../text.ts';

/**
 * Spells out what a terminal would act on, in all that is logged from now on. Messages quote users'
 * files. Each is one line, so a line break in one is the user's too.
 */
export function guardConsole(): void {
  const { log, error } = console;
  console.log = (...parts) =>
    log(
      format(...parts)
        .split('\n')
        .map(spelt)
        .join('\n'),
    );
  console.error = (...parts) => error(spelt(format(...parts)));
}
