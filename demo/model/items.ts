import type { Place } from '../../src/problem/schema.ts';
import type { CaughtCells, Inspection } from '../../src/worker/client.ts';
import { kindOf, type Load, type LoadKind } from './loads.ts';
import { valueAt } from './paths.ts';
import type { Project } from './project.ts';
import { membersOf, type Member } from './regions.ts';

export type Role = 'domain' | 'support' | 'load' | 'output' | 'limit' | 'keep' | 'clear';

/** Something in the problem that has a region, or a load on the whole body. */
export interface Item {
  readonly path: string;
  readonly regionPath: string;
  readonly title: string;
  readonly role: Role;
  /** It needs no region: weight, and convection on the design's own surface. */
  readonly isEverywhere?: boolean;
  readonly members: readonly Member[];
  /** Present for the entries of `loads`. */
  readonly kind?: LoadKind;
}

export const LISTS = {
  supports: { noun: 'Support', role: 'support' },
  sinks: { noun: 'Sink', role: 'support' },
  convection: { noun: 'Convection', role: 'support' },
  loads: { noun: 'Load', role: 'load' },
  masses: { noun: 'Mass', role: 'load' },
  sources: { noun: 'Source', role: 'load' },
  'limits.displacement': { noun: 'Limit', role: 'limit' },
} as const;

export function itemsOf(problem: Project['problem']): Item[] {
  if (problem.physics === 'ode') return [];
  const item = (path: string, title: string, role: Role, region = '.region'): Item => ({
    path,
    title,
    role,
    regionPath: path + region,
    members: membersOf(valueAt(problem, path + region) as Place | undefined),
  });
  const listed = Object.entries(LISTS).flatMap(([key, { noun, role }]) =>
    ((valueAt(problem, key) ?? []) as unknown[]).map((entry, i) => ({
      ...item(`${key}[${i}]`, `${noun} ${i + 1}`, role),
      kind: key === 'loads' ? kindOf(entry as Load) : undefined,
      isEverywhere: !Reflect.get(entry as object, 'region') && /^(loads|convection)$/.test(key),
    })),
  );
  const ports = [item('input', 'Input', 'load'), item('output', 'Output', 'output')];
  return [
    item('domain', 'Design space', 'domain', ''),
    ...listed,
    ...(problem.physics === 'mechanism' ? ports : []),
    item('keepSolid', 'Keep solid', 'keep', ''),
    item('keepVoid', 'Keep clear', 'clear', ''),
  ];
}

export function lacksRegion({ members, isEverywhere }: Item): boolean {
  return members.length === 0 && !isEverywhere;
}

export function caughtBy({ regionPath }: Item, inspection?: Inspection): CaughtCells | undefined {
  return inspection?.regions.find(({ path }) => path === regionPath);
}
