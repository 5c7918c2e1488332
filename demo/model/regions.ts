import type { Place, Region } from '../../src/problem/schema.ts';

export type Body = Exclude<Region, Region[]>;
export type Primitive = Exclude<Body, { mesh: string }>;
/** One shape of a region: a body, or the part's faces that the body's surface lies on. */
export type Member = Body | { surface: Body };

export function membersOf(place: Place | undefined): Member[] {
  if (!place) return [];
  if (Array.isArray(place)) return place.flatMap(membersOf);
  if (!('surface' in place)) return [place];
  return membersOf(place.surface).map((member) => ({ surface: bodyOf(member) }));
}

export function bodyOf(member: Member): Body {
  return 'surface' in member ? member.surface : member;
}

/** A surface stays a surface. */
export function withBody(member: Member, body: Body): Member {
  return 'surface' in member ? { surface: body } : body;
}

export function isFlatBox(member: Member): member is Extract<Member, { box: unknown }> {
  return 'box' in member && member.box.min.some((low, axis) => low === member.box.max[axis]);
}

/** Faces of a CAD file. They are a surface, and can be neither a volume nor mirrored. */
export function isCadFace(member: Member): boolean {
  return 'faces' in bodyOf(member);
}

export function nameOf(member: Member): string {
  if ('surface' in member) return `${nameOf(member.surface)} surface`;
  if ('mesh' in member) {
    const { mesh, body, faces } = member;
    if (mesh.startsWith('faces/')) return 'Picked face';
    const whole = typeof body === 'number' ? `${mesh}, body ${body}` : (body ?? mesh);
    return faces ? `Face${faces.length > 1 ? 's' : ''} ${faces.join(', ')} of ${whole}` : whole;
  }
  if ('sphere' in member) return member.sphere.center.length === 2 ? 'Disc' : 'Sphere';
  if ('cylinder' in member) return member.cylinder.from.length === 2 ? 'Strip' : 'Cylinder';
  const { min, max } = member.box;
  const extents = min.filter((low, axis) => low !== max[axis]).length;
  return ['Point', 'Edge', min.length === 2 ? 'Rectangle' : 'Face', 'Box'][extents];
}
