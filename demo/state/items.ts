import { sizesOf, STANDARD_GRAVITY } from '../../src/problem/units.ts';
import { asideWithout, exchanged } from '../model/aside.ts';
import type { Item, LISTS } from '../model/items.ts';
import {
  freshLoad,
  LOAD_KINDS,
  withLoads,
  type ElasticProblem,
  type Load,
  type LoadKind,
} from '../model/loads.ts';
import { spelledOut } from '../model/material.ts';
import { withValue } from '../model/paths.ts';
import type { Project } from '../model/project.ts';
import { freshHold, supportKindOf, type Support, type SupportKind } from '../model/supports.ts';
import { dimension, partLength } from './checks.ts';
import { commit, problem, project, read, revise, statedUnits, write } from './project.ts';
import { select } from './selection.ts';

export function addItem(list: keyof typeof LISTS): void {
  const fresh = {
    supports: freshHold('fixed', dimension.value),
    loads: { force: [0, 0, -1000].slice(-dimension.value) },
    masses: { mass: 1 },
    sources: { power: 10 },
    sinks: {},
    // Still air, on the design's own surface.
    convection: {
      region: undefined,
      coefficient: Number((10 * sizesOf(statedUnits.value).metres ** 2).toPrecision(3)),
      ambient: 20,
    },
    'limits.displacement': { max: Number((partLength.value / 500).toPrecision(1)) },
  }[list];
  const entries = read<unknown[] | undefined>(list) ?? [];
  write(list, [...entries, { region: [], ...fresh }]);
  select(`${list}[${entries.length}]`);
}

/** Without a load, it removes the one at `path`. */
function withLoad(path: string, load?: Load): Project['problem'] {
  const before = problem.value as ElasticProblem;
  return withLoads(before, withValue(before, path, load).loads ?? []);
}

export function renameCase(path: string, name?: string): void {
  revise(withLoad(path, { ...read<Load>(path), case: name }));
}

export function changeKind(path: string, kind: LoadKind): void {
  const gravity = STANDARD_GRAVITY / sizesOf(statedUnits.value).metres;
  const fresh = freshLoad(kind, read(path), dimension.value, Number(gravity.toPrecision(4)));
  commit(
    exchanged(project.value, path, ['region', 'at', 'rigid', ...Object.keys(LOAD_KINDS)], fresh),
  );
  select(path);
}

export function changeSupportKind(path: string, kind: SupportKind): void {
  const support = read<Support>(path);
  const { region, ...hold } = support;
  const held: Record<string, object | undefined> = {
    ...project.value.aside?.[path],
    [supportKindOf(support)]: hold,
  };
  // Soft beside the part itself, so that the spring is seen to give way.
  const { youngsModulus = 1 } = spelledOut(problem.value as ElasticProblem);
  const stiffness = Number(((youngsModulus * partLength.value) / 1000).toPrecision(1));
  const next = { region, ...(held[kind] ?? freshHold(kind, dimension.value, stiffness)) };
  commit({
    ...project.value,
    problem: withValue(problem.value, path, next),
    aside: { ...project.value.aside, [path]: held },
  });
}

export function removeItem({ path, kind }: Item): void {
  select();
  commit({
    ...project.value,
    problem: kind ? withLoad(path) : withValue(problem.value, path, undefined),
    aside: asideWithout(project.value, path),
  });
}
