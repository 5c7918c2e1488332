import type { Problem, Region } from '../../src/index.ts';
import type { Bounds } from '../../src/viewer/viewer.ts';
import type { Job } from '../../src/worker/client.ts';
import { materialFor, MATERIALS, UNITS, type UnitSystem } from './units.ts';

export type Member = Exclude<Region, Region[]>;
export type Primitive = Exclude<Member, { mesh: string }>;

/** All that the studio saves, and that undo restores. */
export interface Project extends Job {
  readonly metadata: { readonly units: UnitSystem; readonly material?: string };
}

export function metadataOf({ units, material }: Record<string, unknown>): Project['metadata'] {
  return {
    units:
      typeof units === 'string' && Object.hasOwn(UNITS, units) ? (units as UnitSystem) : 'none',
    material: MATERIALS.find(({ name }) => name === material)?.name,
  };
}

export function membersOf(region: Region | undefined): Member[] {
  return Array.isArray(region) ? region.flatMap(membersOf) : region ? [region] : [];
}

export function sidesOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => max[axis] - low);
}

export function centreOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => (low + max[axis]) / 2);
}

/** The same design space under another physics, with nothing on it yet. */
export function withPhysics(
  {
    name,
    domain,
    resolution,
    keepSolid,
    keepVoid,
  }: Pick<Problem, 'name' | 'domain' | 'resolution' | 'keepSolid' | 'keepVoid'>,
  physics: Problem['physics'],
  { units, material }: Project['metadata'],
  dimension: number,
): Problem {
  const space = { name, domain, resolution, keepSolid, keepVoid };
  const { youngsModulus, poissonRatio, conductivity } = materialFor(material, units);
  const body = {
    ...space,
    volumeFraction: 0.3,
    material: { youngsModulus, poissonRatio },
    supports: [],
  };
  const alongX = (size: number): number[] => [size, 0, 0].slice(0, dimension);
  const stiffness = youngsModulus / 10;
  switch (physics) {
    case 'elasticity':
      return { physics, ...body, loads: [] };
    case 'heat':
      return {
        physics,
        ...space,
        volumeFraction: 0.3,
        material: { conductivity },
        sinks: [],
        sources: [],
      };
    case 'mechanism':
      return {
        physics,
        ...body,
        input: { region: [], force: alongX(100), stiffness },
        output: { region: [], direction: alongX(-1), stiffness },
      };
    case 'source-control':
      return { physics, ...space, target: { formula: '1' } };
  }
}

export function newProject(name: string, domain: Region, files: Job['files'] = new Map()): Project {
  const metadata = { units: 'mm', material: MATERIALS[0].name } as const;
  return {
    problem: withPhysics({ name, domain, resolution: 64 }, 'elasticity', metadata, 3),
    files,
    metadata,
  };
}

/** Leaves out the files that the problem no longer names. */
export function pruned(project: Project): Project {
  const named = new Set<string>();
  JSON.stringify(project.problem, (key, value: unknown) => {
    if ((key === 'mesh' || key === 'field') && typeof value === 'string') {
      named.add(value.replaceAll('\\', '/').replace(/^(\.\/)+/, ''));
    }
    return value;
  });
  return { ...project, files: new Map([...project.files].filter(([name]) => named.has(name))) };
}
