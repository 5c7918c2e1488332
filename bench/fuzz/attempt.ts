import { HewnError } from '../../src/index.ts';
import { reseed } from './random.ts';
import type { Target } from './targets.ts';

/** A message may list every choice, but not repeat a whole file. */
const LONGEST_MESSAGE = 2000;

export type Outcome = 'read' | 'refused' | { readonly fault: string };

/** The same seed always gives the same input. */
export function inputOf(target: Target, seed: number): Uint8Array {
  reseed(seed);
  return target.make();
}

export async function attempt(target: Target, input: Uint8Array): Promise<Outcome> {
  try {
    await target.read(input);
    return 'read';
  } catch (error) {
    if (!(error instanceof HewnError && error.code === 'input')) {
      return { fault: error instanceof Error ? (error.stack ?? error.message) : String(error) };
    }
    const { message } = error;
    if (message.length <= LONGEST_MESSAGE) return 'refused';
    return { fault: `too long a message: ${message.slice(0, 60)} … ${message.slice(-60)}` };
  }
}
