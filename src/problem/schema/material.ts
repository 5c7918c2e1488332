import * as z from 'zod';
import { MATERIALS, materialNamed } from '../material-table.ts';
import { formatList } from '../messages.ts';
import { didYouMean, fields } from '../schema-errors.ts';
import { positive, reject } from './values.ts';

export const units = fields({
  length: z.enum(['m', 'cm', 'mm', 'in']),
  force: z.enum(['N', 'kN', 'lbf']).optional(),
});

const name = z
  .string()
  .superRefine((given, context) => {
    if (materialNamed(given)) return;
    const names = MATERIALS.map(({ name }) => name);
    const hint = didYouMean(given, names) ?? `expected ${formatList(names, 'or')}`;
    reject(context, [], `unknown material ${JSON.stringify(given)}; ${hint}`);
  })
  .meta({ examples: MATERIALS.map(({ name }) => name) });

/** A check that a material without a name has these values of its own. */
function requireUnlessNamed(...keys: string[]) {
  return (material: Record<string, unknown>, context: z.RefinementCtx): void => {
    const missing = keys.find((key) => (material[key] ?? material.name) === undefined);
    if (missing) reject(context, [missing], 'is missing');
  };
}

const NAME_OR_VALUES = 'must be the name of a material, or an object with its values';

export const solid = z.union(
  [
    name,
    fields({
      name: name.optional(),
      youngsModulus: positive.optional(),
      poissonRatio: z.number().gt(-1).lt(0.5).optional(),
      density: positive.optional(),
      yieldStrength: positive.optional(),
    }).superRefine(requireUnlessNamed('youngsModulus', 'poissonRatio')),
  ],
  NAME_OR_VALUES,
);

export const conductor = z.union(
  [
    name,
    fields({
      name: name.optional(),
      conductivity: positive.optional(),
      voidConductivity: positive.optional(),
    }).superRefine(requireUnlessNamed('conductivity')),
  ],
  NAME_OR_VALUES,
);

export type Units = z.output<typeof units>;
export type SolidFields = z.output<typeof solid>;
export type ConductorFields = z.output<typeof conductor>;

export function checkMaterial(
  { material, units }: { material: SolidFields | ConductorFields; units?: Units },
  context: z.RefinementCtx,
): void {
  if (units || (typeof material !== 'string' && material.name === undefined)) return;
  reject(context, ['units'], 'is missing, and a named material needs it, as in {"length": "mm"}');
}
