import type { Problem, Region } from '../../src/index.ts';
import type { Bounds } from '../../src/viewer/viewer.ts';
import type { Job } from '../../src/worker/client.ts';
import { pathsIn, plainPath } from '../../src/worker/named-files.ts';
import { materialOf, spelledOut, typicalValues, type MadeProblem } from './material.ts';
import { withValue } from './paths.ts';
import { DEFAULT_UNITS } from './units.ts';

/** All that the studio saves, and that undo restores. */
export type Project = Job;

const DEFAULT_MATERIAL = 'aluminium';

export function sidesOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => max[axis] - low);
}

export function centreOf({ min, max }: Bounds): number[] {
  return min.map((low, axis) => (low + max[axis]) / 2);
}

/** What carries over to another physics that has a material: units, the material and the rules. */
function makingOf(problem: Problem, physics: MadeProblem['physics']): object {
  if (!('material' in problem)) return { units: DEFAULT_UNITS, material: DEFAULT_MATERIAL };
  const { units, symmetry, extrude, drawDirection, minMemberSize, overhang } = problem;
  const name = materialOf(problem).name ?? DEFAULT_MATERIAL;
  const isAlike = physics !== 'heat' && problem.physics !== 'heat';
  const fresh = units ? name : withValue(typicalValues(name, physics), 'density', undefined);
  const material = isAlike ? problem.material : fresh;
  return { units, material, symmetry, extrude, drawDirection, minMemberSize, overhang };
}

/** The same design space under another physics, with nothing on it yet. */
export function withPhysics(
  problem: Problem,
  physics: Problem['physics'],
  dimension: number,
): Problem {
  const { name, domain, resolution, keepSolid, keepVoid } = problem;
  const space = { name, domain, resolution, keepSolid, keepVoid };
  if (physics === 'source-control') return { physics, ...space, target: { formula: '1' } };
  const body = {
    physics,
    ...space,
    ...makingOf(problem, physics),
    volumeFraction: 0.3,
  } as MadeProblem;
  const alongX = (size: number): number[] => [size, 0, 0].slice(0, dimension);
  const stiffness = (spelledOut(body).youngsModulus ?? 1) / 10;
  const lists = {
    elasticity: { supports: [], loads: [] },
    heat: { sinks: [], sources: [] },
    mechanism: {
      supports: [],
      input: { region: [], force: alongX(100), stiffness },
      output: { region: [], direction: alongX(-1), stiffness },
    },
  };
  return { ...body, ...lists[physics] };
}

export function newProject(name: string, domain: Region): Project {
  const making = { units: DEFAULT_UNITS, material: DEFAULT_MATERIAL, volumeFraction: 0.3 };
  return {
    problem: {
      physics: 'elasticity',
      name,
      domain,
      resolution: 64,
      ...making,
      supports: [],
      loads: [],
    },
    files: new Map(),
  };
}

/** Leaves out the files that the problem no longer names. */
export function pruned(project: Project): Project {
  const named = new Set(pathsIn(project.problem).map(plainPath));
  return { ...project, files: new Map([...project.files].filter(([name]) => named.has(name))) };
}

/** Equal for set-ups that give the same run, whatever they are called. */
export function signatureOf({ problem, files }: Project): string {
  const sizes = pathsIn(problem).map((path) => files.get(plainPath(path))?.size);
  return JSON.stringify([{ ...problem, name: undefined }, sizes]);
}
