import { batch } from '@preact/signals';
import { plainPath, requireReadable } from '../../src/worker/named-files.ts';
import { loadExample, type Example } from '../model/examples.ts';
import type { Item } from '../model/items.ts';
import { withLooseFiles } from '../model/loose-files.ts';
import { newProject, type Project } from '../model/project.ts';
import { upgraded } from '../model/upgrade.ts';
import { desk, filing, notice } from './desk.ts';
import { suitedResolution } from './device.ts';
import { addMembers, freeName } from './members.ts';
import { commit, project } from './project.ts';
import { discard, start } from './run.ts';
import { select } from './selection.ts';
import { resetView } from './view.ts';

export const MESH_TYPES = '.stl,.obj,.3mf';
export const FILE_TYPES = `${MESH_TYPES},.zip,.json,.jsonc,.npy`;

export function openProject(next: Project): void {
  batch(() => {
    discard();
    select();
    resetView();
    notice.value = undefined;
    commit(next);
  });
}

export async function runExample(example: Example, resolution?: number): Promise<void> {
  const loaded = await loadExample(example);
  const resized =
    resolution && loaded.problem.physics !== 'ode'
      ? { ...loaded.problem, resolution }
      : loaded.problem;
  openProject({ ...loaded, problem: resized });
  start();
}

/** A copy, since a `File` can no longer be read once it has changed on disk. */
async function copies(
  files: readonly File[],
  rename = (name: string): string => name,
): Promise<Map<string, Blob>> {
  for (const { name, size } of files) requireReadable(name, size);
  const entries = files.map(async (file) => {
    const copy = await new Response(file.stream()).blob().catch((cause: unknown) => {
      throw new Error(`${file.name}: cannot be read; is it a folder, or has it moved?`, { cause });
    });
    return [rename(plainPath(file.name)), copy] as const;
  });
  return new Map(await Promise.all(entries));
}

async function savedProject(main: File, others: readonly File[]): Promise<Project> {
  requireReadable(main.name, main.size);
  const loose = await copies(others);
  const saved = withLooseFiles(await desk.call('readProject', main, main.name), loose);
  await desk.call('admit', saved).catch((cause: Error) => {
    throw new Error(`${main.name}: ${cause.message}`, { cause });
  });
  return upgraded(saved);
}

async function newPart(meshes: readonly File[]): Promise<Project> {
  const files = await copies(meshes);
  const domain = [...files.keys()].map((mesh) => ({ mesh }));
  const name = meshes[0].name.replace(/\.\w+$/, '');
  const { problem } = newProject(name, domain.length > 1 ? domain : domain[0]);
  const resolution = suitedResolution(await desk.call('measure', domain, { problem, files }));
  const fresh = { problem: { ...problem, resolution }, files };
  await desk.call('admit', fresh);
  return fresh;
}

/** Opens a project, a problem file with its meshes, or meshes as a new part. */
export function openFiles(chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    const [main, rival] = chosen.filter(({ name }) => /\.(zip|jsonc?)$/i.test(name));
    if (rival) throw new Error(`${main.name} and ${rival.name}: open one of them at a time`);
    const others = chosen.filter((file) => file !== main);
    openProject(await (main ? savedProject(main, others) : newPart(others)));
  });
}

export function addMeshes(item: Item, chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    const files = await copies(chosen, freeName);
    const members = [...files.keys()].map((mesh) => ({ mesh }));
    await desk.call('measure', members, { problem: project.value.problem, files });
    addMembers(item, members, files);
  });
}
