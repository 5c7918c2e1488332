import * as z from 'zod';
import { parseWith, settingsSchema, type MinimizeSettings } from '../custom/settings.ts';
import { compileFormula } from '../problem/formula.ts';
import { refuse } from '../problem/messages.ts';
import { fields } from '../problem/schema-errors.ts';
import { scheduleSchema, type SwitchingSystem } from './system.ts';

const FORMAT_VERSION = 1;
const TIME = 't';

const NAME_RULE = 'must be letters, digits and _, and not start with a digit';
const isName = (text: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text);
const name = z.string().refine(isName, NAME_RULE);
const formula = z.union([z.string(), z.number()], 'must be a formula in quotes, or a number');

const schema = fields({
  $schema: z.string().optional(),
  formatVersion: z.literal(FORMAT_VERSION).optional(),
  physics: z.literal('ode'),
  name: z.string().optional(),
  duration: z.number().positive(),
  control: name.default('w'),
  constants: z.record(z.string(), z.number(), 'must be an object of numbers').default({}),
  states: z.array(fields({ name, initial: z.number(), rate: formula })).min(1),
  cost: formula,
  weight: formula.optional(),
  start: scheduleSchema.optional(),
  ...settingsSchema.shape,
});

export { schema as switchingSchema };

/** A switching problem as a problem file has it. */
export type SwitchingFile = z.input<typeof schema>;

function requireDistinctNames({ control, constants, states }: z.output<typeof schema>): void {
  const owners = new Map([[TIME, 'the time']]);
  const claim = (name: string, where: string, owner = where): void => {
    if (!isName(name)) refuse(where, `its name ${NAME_RULE}`);
    if (owners.has(name)) refuse(where, `"${name}" already names ${owners.get(name)}`);
    owners.set(name, owner);
  };
  claim(control, 'control', 'the control');
  states.forEach(({ name }, i) => claim(name, `states[${i}].name`, `states[${i}]`));
  for (const name of Object.keys(constants)) claim(name, `constants.${name}`);
}

export function readSwitchingFile(value: SwitchingFile): {
  system: SwitchingSystem;
  settings: MinimizeSettings;
} {
  const version: unknown = value.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse(
      'formatVersion',
      `is ${version}, but this Hewn reads up to ${FORMAT_VERSION}; update it`,
    );
  }
  const file = parseWith(schema, value);
  requireDistinctNames(file);
  const { states, control, constants } = file;
  const stateNames = states.map(({ name }) => name);
  const count = states.length;

  const known = [TIME, ...Object.keys(constants)];
  const compile = (text: string | number, where: string): ReturnType<typeof compileFormula> =>
    compileFormula(String(text), [...stateNames, control, ...known], where);
  const values = Float64Array.of(...states.map(() => 0), 0, 0, ...Object.values(constants));
  const at = (y: readonly number[], w: number, time: number): Float64Array => {
    for (let i = 0; i < count; i++) values[i] = y[i];
    values[count] = w;
    values[count + 1] = time;
    return values;
  };
  const rates = states.map(({ rate }, i) => compile(rate, `states[${i}].rate`));
  const slopes = new Float64Array(count);
  const cost = compile(file.cost, 'cost');
  const weight =
    file.weight === undefined ? undefined : compileFormula(String(file.weight), known, 'weight');

  return {
    system: {
      name: file.name,
      stateNames,
      controlName: control,
      duration: file.duration,
      initial: states.map(({ initial }) => initial),
      rates: (y, w, time) => {
        const variables = at(y, w, time);
        for (let i = 0; i < count; i++) slopes[i] = rates[i](variables);
        return slopes;
      },
      cost: (y, w, time) => cost(at(y, w, time)),
      weight: weight && ((time) => weight([time, ...Object.values(constants)])),
      start: file.start,
    },
    settings: settingsSchema.strip().parse(file),
  };
}
