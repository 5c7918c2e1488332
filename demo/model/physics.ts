import type { Problem } from '../../src/index.ts';
import { materialOf, spelledOut, typicalValues, type MadeProblem } from './material.ts';
import { withValue } from './paths.ts';
import { DEFAULT_MATERIAL, type Project } from './project.ts';
import { DEFAULT_UNITS } from './units.ts';

const SPACE = ['name', 'domain', 'resolution', 'keepSolid', 'keepVoid'];
const MAKING = [
  'units',
  'thickness',
  'symmetry',
  'extrude',
  'drawDirection',
  'draftAngle',
  'toolRadius',
  'sealedCavities',
  'minMemberSize',
  'overhang',
];

const withoutGaps = (problem: object): Problem =>
  Object.fromEntries(Object.entries(problem).filter(([, value]) => value !== undefined)) as Problem;

const picked = (problem: object, keys: readonly string[]): object =>
  Object.fromEntries(keys.map((key) => [key, Reflect.get(problem, key)]));

/** A conductor and an elastic solid share only their name. `makers` has the latest first. */
function materialFor(physics: MadeProblem['physics'], makers: readonly MadeProblem[]): unknown {
  const [maker] = makers;
  const { name } = materialOf(maker);
  const alike = makers.find((each) => (each.physics === 'heat') === (physics === 'heat'));
  if (alike && (!name || (materialOf(alike).name ?? name) === name)) return alike.material;
  const typical = withValue(typicalValues(name ?? DEFAULT_MATERIAL, physics), 'density', undefined);
  return maker.units ? (name ?? DEFAULT_MATERIAL) : typical;
}

/** What a physics has before anything is put on the part. */
function blankOf(body: MadeProblem, dimension: number): object {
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
  return { volumeFraction: 0.3, ...lists[body.physics] };
}

/** The same design space under another physics, with what that physics had when it was left. */
export function withPhysics(
  project: Project,
  physics: Problem['physics'],
  dimension: number,
): Project {
  const problem = project.problem as Problem;
  if (physics === problem.physics) return project;
  const { [physics]: left, ...others } = project.aside ?? {};
  const earlier = left as Problem | undefined;
  const space = { physics, ...picked(problem, SPACE) };
  const aside = { ...others, [problem.physics]: withValue(problem, 'domain', undefined) };
  if (physics === 'source-control') {
    const next = { target: { formula: '1' }, ...earlier, ...space };
    return { ...project, aside, problem: withoutGaps(next) };
  }
  // Source control has neither units nor a material, so they come from the physics before it.
  const makers = [problem, ...Object.values(project.aside ?? {}).reverse()].filter(
    (each): each is MadeProblem => 'material' in each,
  );
  const making =
    makers.length > 0
      ? { ...picked(makers[0], MAKING), material: materialFor(physics, makers) }
      : { units: DEFAULT_UNITS, material: DEFAULT_MATERIAL };
  const body = { ...space, ...making } as MadeProblem;
  return {
    ...project,
    aside,
    problem: withoutGaps({ ...(earlier ?? blankOf(body, dimension)), ...body }),
  };
}
