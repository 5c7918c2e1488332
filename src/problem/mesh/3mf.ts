import { mat4d, type Mat4d } from 'wgpu-matrix';
import type { Model, ModelObject, Reference } from './3mf-model.ts';
import { Package } from './3mf-package.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { quote, refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import type { Role, SlicerRoles, Volume } from './slicer.ts';
import { joined, type Reading, type Triangles } from './triangles.ts';

/** Whole numbers, so that a unit converts to itself exactly. */
const MICRONS = { mm: 1e3, cm: 1e4, m: 1e6, in: 25_400 };
const FILE_MICRONS = new Map([
  ['micron', 1],
  ['millimeter', MICRONS.mm],
  ['centimeter', MICRONS.cm],
  ['meter', MICRONS.m],
  ['inch', MICRONS.in],
  ['foot', 12 * MICRONS.in],
]);

/** A use of some triangles of an object. */
interface Placement extends Volume {
  readonly object: ModelObject;
  readonly matrix: Mat4d;
}

function scaleOf(
  { unit }: Model,
  target: Units['length'] | undefined,
  { where, warn }: Reading,
): number {
  const microns = FILE_MICRONS.get(unit);
  if (target) {
    return (microns ?? refuse(where, `has the unknown unit ${quote(unit)}`)) / MICRONS[target];
  }
  if (microns !== MICRONS.mm) {
    warn(
      where,
      `is in the unit ${quote(unit)}, which is converted only if the problem has "units"`,
    );
  }
  return 1;
}

function matrixOf({ transform = [] }: Reference): Mat4d {
  const matrix = mat4d.identity();
  transform.forEach((value, i) => (matrix[i + Math.floor(i / 3)] = value));
  return matrix;
}

/** What each item places. No triangle is made yet, so that components cannot multiply unchecked. */
function placementsOf(
  parts: Package,
  { root, parts: partRoles, volumes }: SlicerRoles,
  frame: Mat4d,
  { where, warn }: Reading,
): Placement[][] {
  let uses = 0;
  const count = (): void => requireAtMost(++uses, LIMITS.objects, 'objects and components', where);
  const place = (
    reference: Reference,
    home: Model,
    outer: Mat4d,
    within: ModelObject[],
    role: Role,
  ): Placement[] => {
    count();
    requireAtMost(within.length, LIMITS.nesting, 'levels of components', where);
    const model = reference.path ? parts.model(reference.path) : home;
    const object =
      model.objects.get(reference.id) ??
      refuse(where, `is damaged: it has no object ${reference.id}`);
    if (within.includes(object)) refuse(where, 'has an object that contains itself');
    if (role === 'ignored') return [];
    // Slicers give a negative part the type "other", so that other readers leave it out.
    if (!object.isPart && role === 'solid') {
      warn(where, 'holds supports or modifiers, which are left out');
      return [];
    }
    const matrix = mat4d.multiply(outer, matrixOf(reference));
    const id = model === root ? reference.id : '';
    const end = object.corners.length / 3;
    const listed = volumes.get(id);
    listed?.forEach(count);
    const isSound = ({ first, end: last }: Volume): boolean =>
      Number.isInteger(first) &&
      Number.isInteger(last) &&
      first >= 0 &&
      first <= last &&
      last <= end;
    if (listed && !listed.every(isSound)) {
      refuse(where, `is damaged: a slicer's volume lies outside object ${id}`);
    }
    return [
      ...(listed ?? [{ first: 0, end, role }]).map((volume) => ({ ...volume, object, matrix })),
      ...object.components.flatMap((part) =>
        place(part, model, matrix, [...within, object], partRoles.get(id)?.get(part.id) ?? role),
      ),
    ];
  };
  return root.items.map((item) => place(item, root, frame, [], 'solid'));
}

function trianglesOf({ object, first, end, matrix: m }: Placement, where: string): Triangles {
  const vertices = object.vertices.values;
  const corners = object.corners.values.subarray(3 * first, 3 * end);
  const triangles = new Float64Array(3 * corners.length);
  // A mirror image would face inward.
  const order = mat4d.determinant(m) < 0 ? [0, 1, -1] : [0, 0, 0];
  for (let i = 0; i < corners.length; i++) {
    const corner = corners[i + order[i % 3]];
    const at = Number.isInteger(corner) ? 3 * corner : NaN;
    for (let k = 0; k < 3; k++) {
      triangles[3 * i + k] =
        m[k] * vertices[at] + m[4 + k] * vertices[at + 1] + m[8 + k] * vertices[at + 2] + m[12 + k];
    }
  }
  if (triangles.every(Number.isFinite)) return triangles;
  refuse(where, 'is damaged: a vertex is missing, or a number is not finite');
}

/**
 * Every item of the build, placed as the file says, in `unit` or else in the file's own. A slicer's
 * negative parts cut the item that they belong to.
 */
export async function read3mf(
  bytes: Uint8Array,
  reading: Reading,
  unit?: Units['length'],
): Promise<Triangles> {
  const { where, checkCount } = reading;
  const parts = new Package(bytes, reading);
  const roles = parts.roles();
  const frame = mat4d.uniformScaling(scaleOf(roles.root, unit, reading));
  const items = placementsOf(parts, roles, frame, reading);
  checkCount(items.flat().reduce((sum, { first, end }) => sum + end - first, 0));
  const isCut = items.flat().some(({ role }) => role === 'negative');
  const subtract = isCut && (await (await import('./subtract.ts')).loadSubtract(where));
  const placed = items.flatMap((item) => {
    const [solids, negatives] = ['solid', 'negative'].map((wanted) =>
      item
        .filter(({ role, first, end }) => role === wanted && end > first)
        .map((placement) => trianglesOf(placement, where)),
    );
    return subtract && solids.length && negatives.length ? [subtract(solids, negatives)] : solids;
  });
  return joined(placed);
}
