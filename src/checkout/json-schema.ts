import * as z from 'zod';
import { switchingSchema } from '../ode/file.ts';
import { problemSchema } from '../problem/schema.ts';

/** The form of a problem file, for editors. Rules that tie fields together are not in it. */
export function problemJsonSchema(): object {
  const file = z.union([problemSchema, switchingSchema]).meta({ title: 'Hewn problem' });
  return z.toJSONSchema(file, {
    io: 'input',
    target: 'draft-7',
    // Many validators have no Unicode classes.
    override: ({ jsonSchema }) => {
      jsonSchema.pattern &&= jsonSchema.pattern.replace('\\P{Cc}', '[^\\x00-\\x1f\\x7f-\\x9f]');
    },
  });
}
