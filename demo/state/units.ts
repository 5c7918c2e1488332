import { sizesOf } from '../../src/problem/units.ts';
import type { MeshRegion } from '../../src/worker/client.ts';
import { plainPath } from '../../src/worker/named-files.ts';
import { withPlacesScaled, withUnits } from '../model/conversion.ts';
import { canonicalJson, type Project } from '../model/project.ts';
import { unitsOf, type Units } from '../model/units.ts';
import { dimension } from './checks.ts';
import { desk, filing } from './desk.ts';
import { commit, project, projectId } from './project.ts';

type Length = Units['length'];

const ratioOf = (from: Length, to: Length): number =>
  sizesOf({ length: from }).metres / sizesOf({ length: to }).metres;

/** Most meshes state no unit, so they are written anew, under a name that ends in `unit`. */
async function withMeshesScaled(
  next: Project,
  factor: number,
  unit: Length,
  onOwnUnit: (path: string) => void = () => undefined,
): Promise<Project> {
  if (factor === 1) return next;
  const files = new Map(next.files);
  const images = new Map<string, MeshRegion>();
  const regions = new Map<string, MeshRegion>();
  const mapped = (replace: (region: MeshRegion) => MeshRegion): object =>
    JSON.parse(JSON.stringify({ problem: next.problem, aside: next.aside }), (_, node: unknown) =>
      typeof (node as Partial<MeshRegion> | null)?.mesh === 'string'
        ? replace(node as MeshRegion)
        : node,
    ) as object;
  mapped((region) => (regions.set(canonicalJson(region), region), region));
  for (const [key, region] of regions) {
    const path = region.mesh;
    const scaled = await desk.call('scaleMesh', region, next, factor);
    if (!scaled) {
      onOwnUnit(path);
      continue;
    }
    const stem = plainPath(path).replace(/(-(mm|cm|m|in)(-\d+)?)?(\.\w+)?$/, `-${unit}`);
    let name = `${stem}.obj`;
    for (let n = 2; files.has(name); n++) name = `${stem}-${n}.obj`;
    images.set(key, { mesh: name });
    files.set(name, new File([scaled], name));
  }
  return { ...next, files, ...mapped((region) => images.get(canonicalJson(region)) ?? region) };
}

/** An edit that takes a while is made again if the set-up has changed meanwhile. */
async function commitSlowly(edit: (before: Project) => Promise<Project>): Promise<void> {
  const [before, id] = [project.value, projectId.value];
  const next = await edit(before);
  if (project.value === before) commit(next);
  else if (projectId.value === id) await commitSlowly(edit);
}

/** Restates the problem in other units. It stays the same part under the same loads. */
export function changeUnits(units?: Units): Promise<void> {
  const edit = async (before: Project): Promise<Project> => {
    const [from, next] = [unitsOf(before.problem), withUnits(before, dimension.value, units)];
    if (!from || !units) return { ...next, drawnIn: undefined };
    const drawnIn = before.drawnIn ?? from.length;
    return withMeshesScaled({ ...next, drawnIn }, ratioOf(from.length, units.length), units.length);
  };
  return filing(() => commitSlowly(edit));
}

/** Says what unit the part's file was drawn in. The part changes its size, and its regions follow. */
export function declareFileUnit(drawnIn: Length): Promise<void> {
  const edit = async (before: Project): Promise<Project> => {
    const { length = drawnIn } = unitsOf(before.problem) ?? {};
    const factor = ratioOf(drawnIn, before.drawnIn ?? length);
    return withMeshesScaled(
      { ...withPlacesScaled(before, factor), drawnIn },
      factor,
      length,
      (path) => {
        throw new Error(`${path}: states its own unit, and has been converted from that`);
      },
    );
  };
  return filing(() => commitSlowly(edit));
}
