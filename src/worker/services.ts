import {
  evaluate,
  readProject,
  switchingProblem,
  voxelize,
  writeProject,
  type Evaluation,
  type OptimizeOptions,
  type Problem,
  type Project,
  type Region,
  type RunRecord,
} from '../index.ts';
import type { Part, Ray } from '../viewer/drawings.ts';
import { draw } from './drawing/draw.ts';
import { byBodies, CadFaces } from './faces/cad-faces.ts';
import { PartModel, type Face } from './faces/part-model.ts';
import type { FaceOptions } from './faces/regions.ts';
import { boundsOf, trianglesOf } from './faces/triangles.ts';
import { inspect } from './inspect.ts';
import { blobsOf, bytesOf, readerOf, type Job } from './job.ts';
import { mirrorMesh, scaleMesh } from './mesh-images.ts';

const edge = (x: number): Region => ({ box: { min: [x, 0], max: [x, 4] } });
const TINY: Problem = {
  physics: 'heat',
  domain: { box: { min: [0, 0], max: [4, 4] } },
  resolution: 4,
  material: { conductivity: 1 },
  sinks: [{ region: edge(0) }],
  sources: [{ region: edge(4), power: 1 }],
  volumeFraction: 1,
};

export interface SavedJob extends Job, Pick<Project, 'metadata'> {
  /** Of the problem file's text. */
  readonly warnings: readonly string[];
}

export type PartAnalysis = Omit<Evaluation, 'fields' | 'surface'>;

/** What a worker does besides solving. */
export class Services {
  readonly draw = draw;
  readonly inspect = inspect;
  readonly byBodies = byBodies;
  readonly mirrorMesh = mirrorMesh;
  readonly scaleMesh = scaleMesh;
  #model?: PartModel;

  /** The device that a run would get, proven by a tiny solve. */
  async probe(backend: OptimizeOptions['backend']): Promise<RunRecord['backend']> {
    return (await evaluate(TINY, { backend, verify: false })).backend;
  }

  /** The figures of the solid in `file`, or else of the whole domain. */
  async analyse(
    { problem, files }: Job,
    backend: OptimizeOptions['backend'],
    file?: File,
  ): Promise<PartAnalysis> {
    const shape = file && { name: file.name, bytes: await bytesOf(file) };
    const found = await evaluate(problem as Problem, { backend, shape, readFile: readerOf(files) });
    const figures = { ...found, fields: undefined, surface: undefined };
    return figures;
  }

  /** The surface of a domain. `faceAt` picks from the last one. */
  async loadPart(domain: Region, job: Job): Promise<Part> {
    this.#model = new PartModel(await trianglesOf(domain, job), await CadFaces.of(domain, job));
    return this.#model.part;
  }

  /** The box around a region. Unlike `loadPart`, it changes nothing. */
  async measure(region: Region, job: Job): Promise<Part['bounds']> {
    return boundsOf(await trianglesOf(region, job));
  }

  faceAt(ray: Ray, options: FaceOptions): Face | undefined {
    return this.#model?.faceAt(ray, options);
  }

  /** Rejects a job that is too broken to edit: of the wrong form, or without a sound domain. */
  async admit({ problem, files }: Job): Promise<void> {
    if (problem?.physics === 'ode') switchingProblem(problem);
    else await voxelize(problem, { readFile: readerOf(files) });
  }

  async readProject(file: Blob, name: string): Promise<SavedJob> {
    const warnings: string[] = [];
    const project = readProject(await bytesOf(file), name, (where, cause) =>
      warnings.push(`${where}: ${cause}`),
    );
    return { ...project, files: blobsOf(project.files), warnings };
  }

  async writeProject({ problem, files }: Job): Promise<Blob> {
    const entries = await Promise.all(
      [...files].map(async ([name, file]) => [name, await bytesOf(file)] as const),
    );
    return new Blob([
      writeProject({ problem, files: new Map(entries), metadata: {} }) as Uint8Array<ArrayBuffer>,
    ]);
  }
}
