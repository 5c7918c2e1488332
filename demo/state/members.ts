import type { Face, FaceOptions } from '../../src/worker/client.ts';
import type { Item } from '../model/items.ts';
import { withValue } from '../model/paths.ts';
import { faceFileName, isSameFace } from '../model/picks.ts';
import { reflection, transformed } from '../model/placement.ts';
import { sidesOf } from '../model/project.ts';
import {
  bodyOf,
  isCadFace,
  isFlatBox,
  membersOf,
  withBody,
  type Member,
} from '../model/regions.ts';
import { withRegionsFollowing } from '../model/resizing.ts';
import { inspection, part, partLength } from './checks.ts';
import { desk } from './desk.ts';
import { commit, itemAt, problem, project } from './project.ts';

/** A picked face reaches this far into the part, so that it still holds cells on a coarser grid. */
const FACE_DEPTH = { cells: 1.25, share: 1 / 64 };

export function setMembers(
  item: Item,
  members: readonly Member[],
  added: Iterable<[string, Blob]> = [],
  during?: unknown,
): void {
  const isOptional = item.role === 'keep' || item.role === 'clear';
  const region =
    members.length === 1 ? members[0] : members.length === 0 && isOptional ? undefined : members;
  const files = new Map([...project.value.files, ...added]);
  const next = {
    ...project.value,
    files,
    problem: withValue(problem.value, item.regionPath, region),
  };
  const changed = members.findIndex((member, i) => member !== item.members[i]);
  const [before, after] = [item.members.at(changed), members.at(changed)];
  const isResized = item.role === 'domain' && members.length === item.members.length;
  if (isResized && before && after && 'box' in before && 'box' in after)
    commit(withRegionsFollowing(next, before.box, after.box), during);
  else commit(next, during);
}

function faceDepth(): number {
  const cellSize = inspection.value?.grid?.cellSize ?? 0;
  return Number(
    Math.max(FACE_DEPTH.cells * cellSize, FACE_DEPTH.share * partLength.value).toPrecision(3),
  );
}

const isOnFaces = (member: Member): boolean =>
  isFlatBox(member) || isCadFace(member) || 'surface' in member;

export function faceOptions({ role, kind, members }: Item): FaceOptions {
  if (kind === 'pressure') return { depth: faceDepth(), allowFlat: true, outside: true };
  return {
    depth: faceDepth(),
    allowFlat: role === 'support' || (role !== 'keep' && members.every(isOnFaces)),
  };
}

/** One force cannot be shared between faces and volumes, so in such a mixture the faces swell. */
function alike({ role, kind }: Item, members: Member[]): Member[] {
  const flatAxes = (member: Member): number =>
    'box' in member
      ? sidesOf(member.box).filter((side) => side === 0).length
      : Number(isOnFaces(member));
  const shares =
    ['load', 'output', 'limit'].includes(role) && kind !== 'pressure' && kind !== 'bearing';
  if (!shares || new Set(members.map(flatAxes)).size < 2) return members;
  return members.map((member) => {
    if (!isFlatBox(member)) return member;
    const reach = sidesOf(member.box).map((side) => (side === 0 ? faceDepth() : 0));
    return {
      box: {
        min: member.box.min.map((x, i) => x - reach[i]),
        max: member.box.max.map((x, i) => x + reach[i]),
      },
    };
  });
}

const isSame = (a: Member, b: Member): boolean => JSON.stringify(a) === JSON.stringify(b);

export function addMembers(item: Item, members: Member[], files?: Iterable<[string, Blob]>): void {
  const fresh = members.filter((member) => !item.members.some((other) => isSame(member, other)));
  if (fresh.length > 0) setMembers(item, alike(item, [...item.members, ...fresh]), files);
}

/** Adds a face, or takes it away if it is there already. */
export function toggleFace(item: Item, { region, positions }: Face): void {
  const length = partLength.value;
  const files: [string, Blob][] =
    'obj' in region ? [[faceFileName(positions, length, region.obj), new Blob([region.obj])]] : [];
  const bodies = 'obj' in region ? [{ mesh: files[0][0] }] : membersOf(region.regions);
  const members = bodies.map((body) =>
    item.kind === 'pressure' && !isOnFaces(body) ? { surface: bodyOf(body) } : body,
  );
  const others = item.members.filter(
    (member) => !members.some((picked) => isSameFace(picked, member, length)),
  );
  if (item.members.length - others.length >= members.length) setMembers(item, others);
  else addMembers(item, members, files);
}

/** A name that no file of the project has. */
export function freeName(name: string): string {
  let free = name;
  for (let n = 2; project.value.files.has(free); n++) free = name.replace(/(\.\w+)?$/, `-${n}$1`);
  return free;
}

export async function addMirrorImage(item: Item, member: Member, axis: number): Promise<void> {
  if (!part.value) return;
  const matrix = reflection(part.value.bounds, axis);
  const body = bodyOf(member);
  if (!('mesh' in body)) return addMembers(item, [withBody(member, transformed(body, matrix))]);
  const mesh = freeName(body.mesh.replace(/(\.\w+)?$/, '-mirrored.obj'));
  const file = await desk.call('mirrorMesh', body, project.value, matrix);
  const latest = itemAt(item.path);
  if (latest) addMembers(latest, [withBody(member, { mesh })], [[mesh, file]]);
}
