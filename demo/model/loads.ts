import type { Problem } from '../../src/index.ts';
import type { Project } from './project.ts';

export type ElasticProblem = Extract<Problem, { physics: 'elasticity' }>;
export type Load = NonNullable<ElasticProblem['loads']>[number];

/** By the field that gives a load its size. */
export const LOAD_KINDS = {
  force: 'Force',
  pressure: 'Pressure',
  torque: 'Torque',
  bearing: 'Bearing',
  gravity: 'Gravity',
  acceleration: 'Acceleration',
} as const;

export type LoadKind = keyof typeof LOAD_KINDS;

const DEFAULT_CASE = 'default';

export function kindOf(load: Load): LoadKind {
  return (
    (Object.keys(LOAD_KINDS) as LoadKind[]).find((kind) => load[kind] !== undefined) ?? 'force'
  );
}

export function actsOnBody(kind?: LoadKind): boolean {
  return kind === 'gravity' || kind === 'acceleration';
}

/** The fields of a new load of this kind. `gravity` is g in the problem's units. */
export function freshLoad(kind: LoadKind, old: Load, dimension: number, gravity: number): Load {
  const down = (size: number): number[] => [0, 0, -size].slice(-dimension);
  const size = {
    force: old.bearing ?? down(1000),
    pressure: 1,
    torque: dimension === 2 ? 1000 : [0, 0, 1000],
    bearing: old.force ?? down(1000),
    gravity: dimension === 2 ? '-y' : '-z',
    acceleration: down(gravity),
  }[kind];
  return {
    ...(!actsOnBody(kind) && { region: [], rigid: undefined }),
    [kind]: size,
    ...(kind === 'force' && { at: undefined }),
  };
}

export function caseOf(load: Pick<Load, 'case'>): string {
  return String(load.case ?? DEFAULT_CASE);
}

export function casesOf(problem: Project['problem']): string[] {
  if (problem.physics !== 'elasticity') return [];
  const moved = problem.supports.filter(({ displacement }) => displacement);
  return [...new Set([...(problem.loads ?? []), ...moved].map(caseOf))];
}

/** Weights and limits follow a case that gets a new name. The weight of one that is gone goes too. */
export function withLoads(problem: ElasticProblem, loads: Load[]): ElasticProblem {
  const next = { ...problem, loads };
  const [before, after] = [casesOf(problem), casesOf(next)];
  const gone = before.find((name) => !after.includes(name));
  const fresh = after.find((name) => !before.includes(name));
  if (gone === undefined) return next;
  const weights = Object.entries(problem.caseWeights ?? {}).flatMap(([name, weight]) =>
    name !== gone ? [[name, weight] as const] : fresh ? [[fresh, weight] as const] : [],
  );
  next.caseWeights = weights.length > 0 ? Object.fromEntries(weights) : undefined;
  if (fresh && next.limits?.displacement) {
    const displacement = next.limits.displacement.map((limit) =>
      limit.case?.toString() === gone ? { ...limit, case: fresh } : limit,
    );
    next.limits = { ...next.limits, displacement };
  }
  return next;
}
