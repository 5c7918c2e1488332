import type { JSX } from 'preact';
import { Select } from '../controls/choices.tsx';
import { bodiesOf, BODY_ROLES, withBodyRole } from '../model/bodies.ts';
import { nameOf } from '../model/regions.ts';
import { problem, revise } from '../state/project.ts';

/** What each body of an assembly is for. */
export function BodyRoles(): JSX.Element {
  return (
    <>
      {bodiesOf(problem.value).map(({ body, role }) => (
        <Select
          key={JSON.stringify(body)}
          label={nameOf(body)}
          value={role}
          options={BODY_ROLES}
          onChange={(next) => revise(withBodyRole(problem.value, body, next))}
        />
      ))}
    </>
  );
}
