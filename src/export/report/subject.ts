import type { LoadedModel } from '../../problem/load.ts';
import type { Problem } from '../../problem/schema.ts';
import type { Result } from '../../record.ts';
import type { Loop, Surface } from '../../geometry/loops.ts';

/** What a report is made of. */
export interface Subject {
  readonly result: Result;
  /** As it is exported: an outline in cells, or a surface in the problem's coordinates. */
  readonly shape: readonly Loop[] | Surface;
  readonly problem?: Problem;
  readonly loaded?: LoadedModel;
}

export type Physics = Problem['physics'];

/** Whether the goal is the least mass. Without the problem, limits are taken to say so. */
export function seeksLeastMass({ result: { record }, problem }: Subject): boolean {
  if (!problem) return (record.limits ?? record.sizing) !== undefined;
  return 'limits' in problem && !!problem.limits && problem.volumeFraction === undefined;
}

/** Without the problem the fields tell, though not a mechanism from a structure. */
export function physicsOf({ result, problem }: Subject): Physics | undefined {
  if (problem) return problem.physics;
  const has = (name: string): boolean => result.fields.some((field) => field.name === name);
  if (has('temperature')) return 'heat';
  if (has('state')) return 'source-control';
  return result.record.cases && 'elasticity';
}
