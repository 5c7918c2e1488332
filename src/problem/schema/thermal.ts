import * as z from 'zod';
import { fields } from '../schema-errors.ts';
import { place } from './region.ts';
import { positive, reject } from './values.ts';

/** What heats a part, and what cools it. */
export const thermal = fields({
  sinks: z.array(fields({ region: place, temperature: z.number().optional() })).default([]),
  sources: z.array(fields({ region: place, power: z.number() })).default([]),
  convection: z
    .array(fields({ region: place.optional(), coefficient: positive, ambient: z.number() }))
    .optional(),
});

type Thermal = z.output<typeof thermal>;

/** Of the sinks, and then of the convection. */
export function temperaturesOf({ sinks, convection = [] }: Thermal): number[] {
  return [
    ...sinks.map(({ temperature = 0 }) => temperature),
    ...convection.map(({ ambient }) => ambient),
  ];
}

export function checkThermal(problem: Thermal, context: z.RefinementCtx): void {
  const { sources, convection = [] } = problem;
  const temperatures = new Set(temperaturesOf(problem));
  const [first, second] = [...convection.keys()].filter((i) => !convection[i].region);
  if (temperatures.size === 0) {
    reject(context, ['sinks'], 'must not be empty; give a sink, or convection');
  } else if (temperatures.size === 1 && sources.length === 0) {
    reject(
      context,
      ['sources'],
      'is missing or empty; give a source, or two temperatures that differ',
    );
  } else if (second) {
    const cause = `is missing, but convection[${first}] acts on the design's own surface already`;
    reject(context, ['convection', second, 'region'], cause);
  }
}
