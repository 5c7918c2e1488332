import bracket from '../meshes/bracket.json';
import bracketStl from '../meshes/bracket.stl?url&inline';
import cantilever3d from '../meshes/cantilever-3d.json';
import heatSink from '../meshes/heat-sink.json';
import mbb from '../meshes/mbb.json';
import sourceControl from '../meshes/source-control.json';
import type { Model, SourceControlModel } from '../src/grid/model.ts';
import { loadModel } from '../src/problem/load.ts';
import type { Problem } from '../src/problem/schema.ts';
import { Shapes } from '../src/shapes.ts';
import cantilever3d20 from './problems/cantilever-3d-20.json';
import cantileverSlender from './problems/cantilever-slender.json';

/** Each problem's file, and its resolution in a quick run. */
const PROBLEMS = {
  mbb: [mbb, 60],
  'cantilever-slender': [cantileverSlender, 80],
  'heat-sink': [heatSink, 32],
  'source-control': [sourceControl, 64],
  'cantilever-3d': [cantilever3d, 16],
  'cantilever-3d-20': [cantilever3d20, 16],
  bracket: [bracket, 30],
} as const;

export type ProblemName = keyof typeof PROBLEMS;
export const PROBLEM_NAMES = Object.keys(PROBLEMS) as ProblemName[];

/** A problem at some resolution. The filter keeps its physical radius. */
export interface Case {
  readonly name: ProblemName;
  readonly resolution: number;
}

export type DesignModel = Exclude<Model, SourceControlModel>;

export function caseOf(name: ProblemName, quick: boolean): Case {
  const [{ resolution }, quickResolution] = PROBLEMS[name];
  return { name, resolution: quick ? quickResolution : resolution };
}

async function readBracket(): Promise<Uint8Array> {
  return new Uint8Array(await (await fetch(bracketStl)).arrayBuffer());
}

export async function modelOf({ name, resolution }: Case): Promise<Model> {
  return (await loadModel({ ...PROBLEMS[name][0], resolution }, readBracket)).model;
}

export async function designModelOf(problem: Case): Promise<DesignModel> {
  const model = await modelOf(problem);
  if (model.physics === 'source-control') throw new Error(`${problem.name} has no stiffness.`);
  return model;
}

/** A problem's model, and what makes and verifies its shapes. */
export async function shapesOf({
  name,
  resolution,
}: Case): Promise<{ problem: Problem; model: DesignModel; shapes: Shapes }> {
  const problem = { ...PROBLEMS[name][0], resolution } as Problem;
  const loaded = await loadModel(problem, readBracket);
  const model = loaded.model as DesignModel;
  return {
    problem,
    model,
    shapes: await Shapes.of(problem, { ...loaded, model }, readBracket, () => undefined),
  };
}

/** The cantilevers on which kernels and solves are timed, smallest first. */
export function ladder(dimension: 2 | 3, quick: boolean): Case[] {
  const name = dimension === 2 ? 'cantilever-slender' : 'cantilever-3d';
  const full = dimension === 2 ? [256, 512, 1024] : [32, 64, 128];
  const resolutions = quick ? [full[0] / 2, full[0]] : full;
  return resolutions.map((resolution) => ({ name, resolution }));
}
