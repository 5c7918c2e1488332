import { plainPath, requireReadable } from '../../src/worker/named-files.ts';
import { loadExample, type Example } from '../model/examples.ts';
import type { Item } from '../model/items.ts';
import { withLooseFiles } from '../model/loose-files.ts';
import { newProject, signatureOf, type Project } from '../model/project.ts';
import { upgraded } from '../model/upgrade.ts';
import { openKept, openNew } from './browsing.ts';
import { caution, desk, filing } from './desk.ts';
import { suitedResolution } from './device.ts';
import { projects } from './library.ts';
import { addMembers, freeName } from './members.ts';
import { itemAt, project, projectId } from './project.ts';
import { start } from './run.ts';

export const MESH_TYPES = '.stl,.obj,.3mf,.step,.stp,.dxf,.svg';
export const FILE_TYPES = `${MESH_TYPES},.zip,.json,.jsonc,.npy`;

interface Opening {
  readonly project: Project;
  /** Of the kept project to open, if it is not to be a new one. */
  readonly id?: string;
  readonly warnings?: readonly string[];
}

/** Requests to open something are numbered, so that a slow one cannot replace a later one. */
let [lastAsked, lastOpened] = [0, 0];

/** False if a later request has overtaken this one. */
function openInTurn(turn: number, { project: next, id, warnings = [] }: Opening): boolean {
  if (turn < lastOpened) return false;
  lastOpened = turn;
  openNew(next, id);
  caution(warnings);
  return true;
}

export function openProject(next: Project): void {
  openInTurn(++lastAsked, { project: next });
}

export function reopen(id: string): void {
  lastOpened = ++lastAsked;
  void openKept(id);
}

export async function runExample(example: Example, resolution?: number): Promise<void> {
  const turn = ++lastAsked;
  const loaded = await loadExample(example);
  const resized =
    resolution && loaded.problem.physics !== 'ode'
      ? { ...loaded.problem, resolution }
      : loaded.problem;
  const next = { ...loaded, problem: resized };
  // An example that was opened before, and is as it was, takes the new run.
  const kept = projects.value.find(
    ({ setUp }) => setUp.problem.name === resized.name && signatureOf(setUp) === signatureOf(next),
  );
  if (openInTurn(turn, { project: kept?.setUp ?? next, id: kept?.id })) start();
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
    const { name, lastModified } = file;
    return [rename(plainPath(name)), new File([copy], name, { lastModified })] as const;
  });
  return new Map(await Promise.all(entries));
}

async function savedProject(main: File, others: readonly File[]): Promise<Opening> {
  requireReadable(main.name, main.size);
  const loose = await copies(others);
  const saved = withLooseFiles(await desk.call('readProject', main, main.name), loose);
  await desk.call('admit', saved).catch((cause: Error) => {
    // A mesh may be missing because its name was misread.
    throw new Error([`${main.name}: ${cause.message}`, ...saved.warnings].join('. '), { cause });
  });
  return { project: upgraded(saved), warnings: saved.warnings };
}

async function newPart(meshes: readonly File[]): Promise<Opening> {
  const files = await copies(meshes);
  const whole = [...files.keys()].map((mesh) => ({ mesh }));
  const name = meshes[0].name.replace(/\.\w+$/, '');
  const domain = await desk.call('byBodies', whole, { ...newProject(name, whole), files });
  const { problem } = newProject(name, domain.length > 1 ? domain : domain[0]);
  const resolution = suitedResolution(await desk.call('measure', domain, { problem, files }));
  const fresh = { problem: { ...problem, resolution }, files };
  await desk.call('admit', fresh);
  return { project: fresh };
}

/** Opens a project, a problem file with its meshes, or meshes as a new part. */
export function openFiles(chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    const [main, rival] = chosen.filter(({ name }) => /\.(zip|jsonc?)$/i.test(name));
    if (rival) throw new Error(`${main.name} and ${rival.name}: open one of them at a time`);
    const others = chosen.filter((file) => file !== main);
    openInTurn(++lastAsked, await (main ? savedProject(main, others) : newPart(others)));
  });
}

export function addMeshes(item: Item, chosen: readonly File[]): Promise<void> {
  return filing(async () => {
    const id = projectId.value;
    const files = await copies(chosen, freeName);
    const members = [...files.keys()].map((mesh) => ({ mesh }));
    await desk.call('measure', members, { problem: project.value.problem, files });
    const latest = itemAt(item.path);
    if (latest && id === projectId.value) addMembers(latest, members, files);
  });
}
