import { mat4d, type Mat4d } from 'wgpu-matrix';
import type { Model, ModelObject, Reference } from './3mf-model.ts';
import { Package } from './3mf-package.ts';
import { LIMITS, requireAtMost } from '../limits.ts';
import { quote, refuse } from '../messages.ts';
import type { Units } from '../schema/material.ts';
import type { Reading, Triangles } from './triangles.ts';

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

type Placement = [object: ModelObject, matrix: Mat4d];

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

/** Each use of an object. No triangle is made yet, so that components cannot multiply unchecked. */
function placementsOf(
  parts: Package,
  root: Model,
  frame: Mat4d,
  { where, warn }: Reading,
): Placement[] {
  const placements: Placement[] = [];
  let uses = 0;
  const place = (reference: Reference, home: Model, outer: Mat4d, within: ModelObject[]): void => {
    requireAtMost(++uses, LIMITS.objects, 'objects and components', where);
    requireAtMost(within.length, LIMITS.nesting, 'levels of components', where);
    const model = reference.path ? parts.model(reference.path) : home;
    const object =
      model.objects.get(reference.id) ??
      refuse(where, `is damaged: it has no object ${reference.id}`);
    if (within.includes(object)) refuse(where, 'has an object that contains itself');
    if (!object.isPart) return warn(where, 'holds supports or modifiers, which are left out');
    const matrix = mat4d.multiply(outer, matrixOf(reference));
    if (object.corners.length > 0) placements.push([object, matrix]);
    for (const component of object.components) place(component, model, matrix, [...within, object]);
  };
  for (const item of root.items) place(item, root, frame, []);
  return placements;
}

function writePlaced([object, m]: Placement, into: Float64Array): void {
  const [vertices, corners] = [object.vertices.values, object.corners.values];
  // A mirror image would face inward.
  const order = mat4d.determinant(m) < 0 ? [0, 1, -1] : [0, 0, 0];
  for (let i = 0; i < corners.length; i++) {
    const corner = corners[i + order[i % 3]];
    const at = Number.isInteger(corner) ? 3 * corner : NaN;
    for (let k = 0; k < 3; k++) {
      into[3 * i + k] =
        m[k] * vertices[at] + m[4 + k] * vertices[at + 1] + m[8 + k] * vertices[at + 2] + m[12 + k];
    }
  }
}

/** Every item of the build, placed as the file says, in `unit` or else in the file's own. */
export function read3mf(bytes: Uint8Array, reading: Reading, unit?: Units['length']): Triangles {
  const { where, warn, checkCount } = reading;
  const parts = new Package(bytes, reading);
  const root = parts.root();
  const frame = mat4d.uniformScaling(scaleOf(root, unit, reading));
  const placements = placementsOf(parts, root, frame, reading);
  const corners = placements.reduce((sum, [object]) => sum + object.corners.length, 0);
  checkCount(corners / 3);
  if (parts.hasModifiers()) {
    warn(where, "holds a slicer's modifiers, which are read as solids; export the part alone");
  }
  const triangles = new Float64Array(3 * corners);
  let offset = 0;
  for (const placement of placements) {
    writePlaced(placement, triangles.subarray(offset));
    offset += 3 * placement[0].corners.length;
  }
  if (triangles.every(Number.isFinite)) return triangles;
  refuse(where, 'is damaged: a vertex is missing, or a number is not finite');
}
