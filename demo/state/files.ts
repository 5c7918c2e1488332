import { batch, signal } from '@preact/signals';
import { exportResult, type Exports } from '../../src/worker/exports.ts';
import { loadExample, type Example } from '../model/examples.ts';
import type { Item } from '../model/items.ts';
import { newProject, type Project } from '../model/project.ts';
import { upgraded } from '../model/upgrade.ts';
import { desk, notice } from './desk.ts';
import { suitedResolution } from './device.ts';
import { addMembers, freeName, select } from './editing.ts';
import { commit, problem, project } from './project.ts';
import { discard, session, start } from './run.ts';
import { resetView } from './view.ts';

export const MESH_TYPES = '.stl,.obj,.3mf';
export const FILE_TYPES = `${MESH_TYPES},.zip,.json,.npy`;

/** Whether a file is being read or written. */
export const isFiling = signal(false);

async function filing(task: () => Promise<void>): Promise<void> {
  isFiling.value = true;
  await task().finally(() => (isFiling.value = false));
}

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
  const entries = files.map(
    async (file) => [rename(file.name), await new Response(file.stream()).blob()] as const,
  );
  return new Map(await Promise.all(entries));
}

function requireMeshes(files: readonly File[]): void {
  const stranger = files.find(({ name }) => !/\.(stl|obj|3mf)$/i.test(name));
  if (stranger)
    throw new Error(
      `${stranger.name}: is not an STL, OBJ or 3MF mesh, a project or a problem file`,
    );
}

async function projectFrom(chosen: readonly File[]): Promise<Project> {
  const main = chosen.find(({ name }) => /\.(zip|json)$/i.test(name));
  if (!main) requireMeshes(chosen);
  const files = await copies(chosen.filter((file) => file !== main));
  if (main) {
    const saved = await desk.call('readProject', main, main.name);
    // Files that are dropped together have lost their folders.
    const paths = JSON.stringify(saved.problem).match(/(?<="(?:mesh|field)":")[^"]+/g) ?? [];
    for (const path of paths.map((each) => each.replaceAll('\\\\', '/').replace(/^(\.\/)+/, ''))) {
      const file = files.get(path.slice(path.lastIndexOf('/') + 1));
      if (file) files.set(path, file);
    }
    const read = { ...saved, files: new Map([...files, ...saved.files]) };
    await desk
      .call('admit', read)
      .catch((error: Error) => Promise.reject(new Error(`${main.name}: ${error.message}`)));
    return upgraded(read);
  }
  const domain = [...files.keys()].map((mesh) => ({ mesh }));
  const fresh = newProject(
    chosen[0].name.replace(/\.\w+$/, ''),
    domain.length > 1 ? domain : domain[0],
    files,
  );
  const bounds = await desk.call('measure', domain, files);
  const sized = { ...fresh, problem: { ...fresh.problem, resolution: suitedResolution(bounds) } };
  await desk.call('admit', sized);
  return sized;
}

/** Opens a project, a problem file with its meshes, or meshes as a new part. */
export function openFiles(chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    if (chosen.length > 0) openProject(await projectFrom(chosen));
  });
}

export function addMeshes(item: Item, chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    requireMeshes(chosen);
    const files = await copies(chosen, freeName);
    const members = [...files.keys()].map((mesh) => ({ mesh }));
    await desk.call('measure', members, files);
    addMembers(item, members, files);
  });
}

export function save(blob: Blob, suffix: string): void {
  const stem =
    (problem.value.name ?? '')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'design';
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: stem + suffix,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveProject(): Promise<void> {
  return filing(async () => save(await desk.call('writeProject', project.value), '.zip'));
}

const exported = new WeakMap<object, Exports>();

/** Saves one of the files that `hewn run` writes, for the set-up as it was when it ran. */
export function saveResultFile(name: string): Promise<void> {
  return filing(async () => {
    const { result, of } = session.value ?? {};
    if (!result || !of) return;
    const made = exported.get(result) ?? (await exportResult({ ...of, result }));
    exported.set(result, made);
    const file = made.files.get(name);
    if (made.warnings.length > 0) notice.value = made.warnings.join(' ');
    if (file) save(file, name.startsWith('design') ? name.slice('design'.length) : `-${name}`);
    else notice.value ??= `${name}: cannot be written for this result`;
  });
}
