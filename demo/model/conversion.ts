import { sizesOf } from '../../src/problem/units.ts';
import { kindAt } from './fields.ts';
import { materialOf, spelledOut, withMaterial, type MadeProblem } from './material.ts';
import { withValue } from './paths.ts';
import type { Project } from './project.ts';
import { tidy, unitOf, type Kind, type Units } from './units.ts';

const PLACE = /\b(box|sphere|cylinder)\.\w+$|\bat$/;

/** A copy in which each number is multiplied by the factor for its path. */
function scaled<T>(node: T, factorAt: (path: string) => number, path = ''): T {
  if (typeof node === 'number') return tidy(node * factorAt(path)) as T;
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((each: unknown) => scaled(each, factorAt, path)) as T;
  const entries = Object.entries(node).map(([key, child]: [string, unknown]) => [
    key,
    key === 'caseWeights' ? child : scaled(child, factorAt, `${path}.${key}`),
  ]);
  return Object.fromEntries(entries) as T;
}

/** The part and every region on it, this many times as large. Meshes are left to the caller. */
export function withPlacesScaled(project: Project, factor: number): Project {
  const { problem, aside } = project;
  return { ...project, ...scaled({ problem, aside }, (path) => (PLACE.test(path) ? factor : 1)) };
}

/** States units, or takes them away. Without units a density is in force × s² / length⁴. */
function relabelled(problem: MadeProblem, units?: Units): MadeProblem {
  if (units && materialOf(problem).name) return { ...problem, units };
  const { metres, newtons } = sizesOf(units ?? problem.units);
  const factor = (metres ** 4 / newtons) ** (units ? -1 : 1);
  const material = scaled(spelledOut(problem), (path) => (path === '.density' ? factor : 1));
  return withMaterial(withValue(problem, 'units', units), material);
}

/**
 * The same physical problem in other units. Meshes are left to the caller. To or from no units
 * nothing can be converted, and the numbers stay.
 */
export function withUnits(project: Project, dimension: number, units?: Units): Project {
  const problem = project.problem as MadeProblem;
  const from = problem.units;
  if (!from || !units) return { ...project, problem: relabelled(problem, units) };
  const ratio = (kind: Kind): number =>
    (unitOf(kind, from).size ?? 1) / (unitOf(kind, units).size ?? 1);
  const objective = { elasticity: ratio('moment'), heat: 1, mechanism: ratio('length') };
  const physicsAt = (path: string): MadeProblem['physics'] =>
    (Object.keys(objective) as MadeProblem['physics'][]).find((each) => path.includes(each)) ??
    problem.physics;
  const factorAt = (path: string): number =>
    path.endsWith('.volumePrice')
      ? objective[physicsAt(path)] / ratio('volume')
      : ratio(kindAt(path));
  // A 2D part that gives no thickness is one of the old units thick.
  const isUnstated = dimension === 2 && from.length !== units.length && !problem.thickness;
  const stated = isUnstated ? { ...problem, thickness: 1 } : problem;
  const next = scaled({ problem: stated, aside: project.aside }, factorAt);
  return { ...project, ...next, problem: { ...next.problem, units } };
}
