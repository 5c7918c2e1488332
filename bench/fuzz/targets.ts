import { readCheckpoint } from '../../src/checkpoint/format.ts';
import { withOverride } from '../../src/cli/overrides.ts';
import { readDesign } from '../../src/grid/npy.ts';
import { check, readMesh, readProject, switchingProblem, voxelize } from '../../src/index.ts';
import type { Problem, SwitchingFile } from '../../src/index.ts';
import { plainStep } from '../../src/problem/cad/step-text.ts';
import { compileFormula } from '../../src/problem/formula.ts';
import { readSampledField } from '../../src/problem/sampled-field.ts';
import { parseProblem } from '../../src/problem/schema.ts';
import { readProblemText } from '../../src/problem/text.ts';
import { dxf, slicerProject, step, svg } from './cad.ts';
import { mutatedCheckpoint } from './checkpoints.ts';
import { mutated3mf, mutatedZip, obj, stl } from './meshes.ts';
import { mutate, saved } from './mutate.ts';
import { formula, npy, ODE, override, PROBLEMS, varied } from './problems.ts';
import { chance, pick } from './random.ts';

export interface Target {
  /** Makes an input, with every choice from `random.ts`. */
  readonly make: () => Uint8Array;
  /** Must give a result or throw a HewnError. */
  readonly read: (bytes: Uint8Array) => unknown;
}

const GRID = { origin: [0, 0], cellSize: 1, cells: [3, 2] };
const [HEAT] = PROBLEMS;
const SMALL_RESOLUTION = 8;

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const problemIn = (bytes: Uint8Array): unknown => readProblemText(bytes, 'p.json');
/** Most edits of bytes break the syntax, so half of the inputs go on to the schema without any. */
const textFile = (text: string): Uint8Array => (chance(0.5) ? mutate(saved(text)) : saved(text));

async function readFiniteMesh(bytes: Uint8Array, name: string): Promise<void> {
  const triangles = await readMesh(bytes, name, name, { unit: 'mm' });
  if (triangles.length % 9 === 0 && triangles.every(Number.isFinite)) return;
  throw new Error('the result is not whole, finite triangles');
}

export const TARGETS: Record<string, Target> = {
  stl: { make: () => mutate(stl()), read: (bytes) => readFiniteMesh(bytes, 'a.stl') },
  obj: { make: () => mutate(obj()), read: (bytes) => readFiniteMesh(bytes, 'a.obj') },
  '3mf': { make: mutated3mf, read: (bytes) => readFiniteMesh(bytes, 'a.3mf') },
  slicer: { make: slicerProject, read: (bytes) => readFiniteMesh(bytes, 'a.3mf') },
  dxf: { make: dxf, read: (bytes) => readFiniteMesh(bytes, 'a.dxf') },
  svg: { make: svg, read: (bytes) => readFiniteMesh(bytes, 'a.svg') },
  step: { make: step, read: (bytes) => plainStep(bytes, 'a.step') },
  voxels: {
    make: () => pick([() => mutate(stl()), stl, obj, mutated3mf])(),
    read: (bytes) => {
      const problem = { ...HEAT, domain: { mesh: 'a' }, resolution: SMALL_RESOLUTION };
      return voxelize(problem as Problem, { readFile: () => Promise.resolve(bytes) });
    },
  },
  problem: {
    make: () => textFile(varied(pick(PROBLEMS))),
    read: (bytes) => parseProblem(problemIn(bytes)),
  },
  layout: {
    make: () => saved(varied(pick(PROBLEMS))),
    read: (bytes) => check({ ...(problemIn(bytes) as Problem), resolution: 2 * SMALL_RESOLUTION }),
  },
  ode: {
    make: () => textFile(varied(ODE)),
    read: (bytes) => switchingProblem({ ...(problemIn(bytes) as SwitchingFile), physics: 'ode' }),
  },
  formula: {
    make: () => mutate(formula(['x', 'y'])),
    read: (bytes) => compileFormula(textOf(bytes), ['x', 'y'], 'formula')([0.3, -2]),
  },
  design: { make: () => mutate(npy()), read: (bytes) => readDesign(bytes, 'a.npy', GRID) },
  field: { make: () => mutate(npy()), read: (bytes) => readSampledField(bytes, 'a', GRID)([1, 1]) },
  project: {
    make: () => {
      const folder = pick(['', '', './', 'lug/']);
      const mesh = pick(['a.stl', 'parts\\Träger.stl', '../a.stl', '__MACOSX/a']);
      return mutatedZip({
        [`${folder}project.json`]: '{"formatVersion": 1, "metadata": {"units": "mm"}}',
        [`${folder}problem.json`]: JSON.stringify({ domain: { mesh } }),
        [folder + mesh]: stl(),
      });
    },
    read: (bytes) => readProject(bytes, 'a.zip'),
  },
  checkpoint: { make: mutatedCheckpoint, read: readCheckpoint },
  override: {
    make: () => textFile(override()),
    read: (bytes) => parseProblem(withOverride(PROBLEMS.at(-1), textOf(bytes))),
  },
};
