import { batch } from '@preact/signals';
import { loadExample, type Example } from '../model/examples.ts';
import type { Item } from '../model/items.ts';
import { newProject, type Project } from '../model/project.ts';
import { upgraded } from '../model/upgrade.ts';
import { desk, filing, notice } from './desk.ts';
import { suitedResolution } from './device.ts';
import { addMembers, freeName } from './members.ts';
import { commit, problem, project } from './project.ts';
import { discard, start } from './run.ts';
import { select } from './selection.ts';
import { resetView } from './view.ts';

export const MESH_TYPES = '.stl,.obj,.3mf';
export const FILE_TYPES = `${MESH_TYPES},.zip,.json,.npy`;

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
