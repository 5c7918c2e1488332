import type { Item, LISTS } from '../model/items.ts';
import { withLoads, type Load } from '../model/loads.ts';
import { withValue } from '../model/paths.ts';
import { dimension, partLength } from './checks.ts';
import { problem, read, revise, write } from './project.ts';
import { select } from './selection.ts';

export function addItem(list: keyof typeof LISTS): void {
  const fresh = {
    supports: { fix: ['x', 'y', 'z'].slice(0, dimension.value) },
    loads: { force: [0, 0, -1000].slice(-dimension.value) },
    sources: { power: 10 },
    sinks: {},
    'limits.displacement': { max: Number((partLength.value / 500).toPrecision(1)) },
  }[list];
  const entries = read<unknown[] | undefined>(list) ?? [];
  write(list, [...entries, { region: [], ...fresh }]);
  select(`${list}[${entries.length}]`);
}

/** Without a load, it removes the one at `path`. */
export function replaceLoad(path: string, load?: Load): void {
  const before = problem.value;
  if (before.physics === 'elasticity')
    revise(withLoads(before, withValue(before, path, load).loads));
}

export function removeItem({ path, kind }: Item): void {
  select();
  if (kind) replaceLoad(path);
  else write(path, undefined);
}
