import {
  materialNamed,
  materialOf,
  typicalValues,
  withMaterial,
  type Property,
} from './material.ts';
import type { Project } from './project.ts';
import { DEFAULT_UNITS, type Units } from './units.ts';

/** Earlier studios kept units and the name of a preset beside the problem, in `metadata`. */
export type StoredProject = Project & { readonly metadata?: Readonly<Record<string, unknown>> };

const SYSTEMS = new Map<unknown, Units>([
  ['mm', DEFAULT_UNITS],
  ['m', { length: 'm', force: 'N' }],
  ['in', { length: 'in', force: 'lbf' }],
]);

/** Moves both into the problem. Its numbers hold where the named material has others. */
export function upgraded({ problem, files, metadata = {} }: StoredProject): Project {
  const units = SYSTEMS.get(metadata.units);
  if (!units || !('material' in problem) || problem.units) return { problem, files };
  const preset = typeof metadata.material === 'string' ? metadata.material : '';
  // Some presets had their grade after their name, as "Nylon PA12".
  const name = (materialNamed(preset) ?? materialNamed(preset.split(' ')[0]))?.name;
  const typical = typicalValues(name, problem.physics, units);
  const own = Object.entries(materialOf(problem)).filter(
    ([key, value]) => value !== typical[key as Property],
  );
  return {
    problem: withMaterial({ ...problem, units }, { name, ...Object.fromEntries(own) }),
    files,
  };
}
