import { CommanderError } from 'commander';
import { HewnError } from '../index.ts';

export const EXIT_STATUS = { solver: 1, input: 2, device: 3, interrupted: 130 } as const;

/** Says why the command failed and gives its exit status. A bug is thrown on, with its stack. */
export function reportFailure(error: unknown): number {
  // Commander has already printed the help, the version or the fault.
  if (error instanceof CommanderError) return error.exitCode && EXIT_STATUS.input;
  if (error instanceof HewnError) {
    console.error(`error: ${error.message}`);
    return EXIT_STATUS[error.code];
  }
  if (error instanceof Error && error.name === 'AbortError') {
    console.error('Interrupted before there was a result.');
    return EXIT_STATUS.interrupted;
  }
  if (error instanceof RangeError && /allocation failed/.test(error.message)) {
    console.error('error: There is not enough memory. Lower the resolution.');
    return EXIT_STATUS.device;
  }
  throw error;
}
