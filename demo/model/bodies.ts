import type { Region } from '../../src/problem/schema.ts';
import type { MeshRegion } from '../../src/worker/client.ts';
import { valueAt, withValue } from './paths.ts';
import type { Project } from './project.ts';
import { membersOf, type Member } from './regions.ts';

type Problem = Project['problem'];

export const BODY_ROLES = [
  ['domain', 'Design space'],
  ['keepSolid', 'Kept solid'],
  ['keepVoid', 'Obstacle'],
] as const;

type BodyRole = (typeof BODY_ROLES)[number][0];

const membersAt = (problem: Problem, field: BodyRole): Member[] =>
  membersOf(valueAt(problem, field) as Region | undefined);

const isBody = (member: Member): member is MeshRegion =>
  'mesh' in member && member.body !== undefined && !member.faces;

const keyOf = ({ mesh, body }: MeshRegion): string => JSON.stringify([mesh, body]);

/** The bodies that the problem names one by one, in an order that their roles do not change. */
export function bodiesOf(problem: Problem): { body: MeshRegion; role: BodyRole }[] {
  const entries = BODY_ROLES.flatMap(([role]) =>
    membersAt(problem, role)
      .filter(isBody)
      .map((body) => [keyOf(body), { body, role }] as const),
  );
  return [...new Map(entries)]
    .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
    .map(([, entry]) => entry);
}

/** A body that is kept stays in the domain too, as only the domain's cells can be kept. */
export function withBodyRole(problem: Problem, body: MeshRegion, role: BodyRole): Problem {
  return BODY_ROLES.reduce((next, [field]) => {
    const members = membersAt(next, field);
    const others = members.filter((member) => !isBody(member) || keyOf(member) !== keyOf(body));
    const belongs = field === role || (field === 'domain' && role === 'keepSolid');
    if (belongs === others.length < members.length) return next;
    const changed = belongs ? [...members, body] : others;
    return withValue(next, field, changed.length > 0 || field === 'domain' ? changed : undefined);
  }, problem);
}
