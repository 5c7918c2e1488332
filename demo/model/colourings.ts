import { interpolateInferno, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Field } from '../../src/index.ts';
import type { Scale } from '../../src/worker/client.ts';

export interface Colouring {
  readonly title: string;
  readonly scale: Scale;
  readonly ramp: readonly string[];
  readonly isMode?: boolean;
  readonly unit?: 'stress' | 'length';
}

const sampled = (colourAt: (share: number) => string): string[] =>
  Array.from({ length: 33 }, (_, i) => colourAt(i / 32));

const VIRIDIS = sampled(interpolateViridis);

const mode = (title: string): Colouring => ({ title, scale: 'unit', ramp: VIRIDIS, isMode: true });

/** By the names of a result's fields, and then those of a frame's. */
export const COLOURINGS: Readonly<Record<string, Colouring>> = {
  vonMises: { title: 'Von Mises stress', scale: 'peaked', ramp: VIRIDIS, unit: 'stress' },
  displacement: { title: 'Displacement', scale: 'peaked', ramp: VIRIDIS, unit: 'length' },
  'buckling mode': mode('Buckling mode'),
  'mode 1': mode('Vibration 1'),
  'mode 2': mode('Vibration 2'),
  'mode 3': mode('Vibration 3'),
  temperature: {
    title: 'Temperature',
    scale: 'full',
    ramp: sampled((share) => interpolateInferno(0.1 + 0.85 * share)),
  },
  state: { title: 'State', scale: 'full', ramp: VIRIDIS },
  target: { title: 'Target', scale: 'full', ramp: VIRIDIS },
  adjoint: { title: 'Adjoint', scale: 'full', ramp: VIRIDIS },
  gradient: { title: 'Gradient density', scale: 'signed', ramp: sampled(interpolateRdBu) },
  flipped: { title: 'Flipped cells', scale: 'unit', ramp: ['#e8590c', '#aab4be', '#1c7ed6'] },
};

/** With several load cases, a field is named as `vonMises (side pull)`. */
export function splitName({ name }: Field): { quantity: string; loadCase?: string } {
  const [, quantity = name, loadCase] = /^([\w ]+) \((.*)\)$/s.exec(name) ?? [];
  return { quantity, loadCase };
}
