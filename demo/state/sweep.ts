import { signal } from '@preact/signals';
import { formatAt, labelOf } from '../model/fields.ts';
import { withValue } from '../model/paths.ts';
import { unitsOf } from '../model/units.ts';
import { sentenceOf } from '../model/wording.ts';
import { compared } from './browsing.ts';
import { complain, notice } from './desk.ts';
import { project } from './project.ts';
import { solve } from './run.ts';

export const sweeping = signal<{ readonly done: number; readonly count: number }>();

/** Runs the set-up once for each value of one field. Stop ends them all, and a failure only its own. */
export async function sweep(path: string, values: readonly number[]): Promise<void> {
  const base = project.value;
  const failures: string[] = [];
  notice.value = compared.value = undefined;
  for (const [done, value] of values.entries()) {
    sweeping.value = { done, count: values.length };
    const of = { ...base, problem: withValue(base.problem, path, value) };
    const goesOn = await solve(of, {}).catch(({ message }: Error) => {
      const at = formatAt(path, value, unitsOf(of.problem));
      return failures.push(
        `No result at ${labelOf(path).toLowerCase()} ${at}. ${sentenceOf(message, of)}`,
      );
    });
    if (!goesOn) break;
  }
  sweeping.value = undefined;
  if (failures.length > 0) complain(failures.join('\n'));
}
