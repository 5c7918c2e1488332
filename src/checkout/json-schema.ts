import * as z from 'zod';
import { switchingSchema } from '../ode/file.ts';
import { problemSchema } from '../problem/schema.ts';

/** The form of a problem file, for editors. Rules that tie fields together are not in it. */
export function problemJsonSchema(): object {
  const file = z.union([problemSchema, switchingSchema]).meta({ title: 'Hewn problem' });
  return z.toJSONSchema(file, { io: 'input', target: 'draft-7' });
}
