import type { Region } from '../../src/index.ts';
import { valueAt } from './paths.ts';
import { membersOf, type Member, type Project } from './project.ts';

export type Role = 'domain' | 'support' | 'load' | 'output' | 'keep' | 'clear';

/** Something in the problem that has a region. */
export interface Item {
  readonly path: string;
  readonly regionPath: string;
  readonly title: string;
  readonly role: Role;
  readonly members: readonly Member[];
  /** The path of its force or direction, if it has one. */
  readonly vectorPath?: string;
}

export const LISTS = {
  supports: { noun: 'Support', role: 'support' },
  sinks: { noun: 'Sink', role: 'support' },
  loads: { noun: 'Load', role: 'load' },
  sources: { noun: 'Source', role: 'load' },
} as const;

export function itemsOf(problem: Project['problem']): Item[] {
  if (problem.physics === 'ode') return [];
  const item = (
    path: string,
    title: string,
    role: Role,
    region = '.region',
    vector?: string,
  ): Item => ({
    path,
    title,
    role,
    regionPath: path + region,
    members: membersOf(valueAt(problem, path + region) as Region | undefined),
    vectorPath: vector && `${path}.${vector}`,
  });
  const listed = Object.entries(LISTS).flatMap(([key, { noun, role }]) =>
    ((valueAt(problem, key) ?? []) as unknown[]).map((_, i) =>
      item(
        `${key}[${i}]`,
        `${noun} ${i + 1}`,
        role,
        '.region',
        key === 'loads' ? 'force' : undefined,
      ),
    ),
  );
  const ports = [
    item('input', 'Input', 'load', '.region', 'force'),
    item('output', 'Output', 'output', '.region', 'direction'),
  ];
  return [
    item('domain', 'Design space', 'domain', ''),
    ...listed,
    ...(problem.physics === 'mechanism' ? ports : []),
    item('keepSolid', 'Keep solid', 'keep', ''),
    item('keepVoid', 'Keep clear', 'clear', ''),
  ];
}

export function isFlatBox(member: Member): member is Extract<Member, { box: unknown }> {
  return 'box' in member && member.box.min.some((low, axis) => low === member.box.max[axis]);
}

export function nameOf(member: Member): string {
  if ('mesh' in member) return member.mesh.startsWith('faces/') ? 'Picked face' : member.mesh;
  if ('sphere' in member) return member.sphere.center.length === 2 ? 'Disc' : 'Sphere';
  if ('cylinder' in member) return member.cylinder.from.length === 2 ? 'Strip' : 'Cylinder';
  const { min, max } = member.box;
  const extents = min.filter((low, axis) => low !== max[axis]).length;
  return ['Point', 'Edge', min.length === 2 ? 'Rectangle' : 'Face', 'Box'][extents];
}
