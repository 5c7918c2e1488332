import { EXIT_STATUS } from './exit-status.ts';

/** Under npm one Ctrl-C arrives twice: from the terminal, and passed on by npm, late if it is busy. */
const ECHO_MILLISECONDS = 1000;

/** A signal that the first Ctrl-C aborts. The second one ends the process, as by default. */
export function catchInterrupt(): AbortSignal {
  const controller = new AbortController();
  const onInterrupt = (): void => {
    process.exitCode = EXIT_STATUS.interrupted;
    controller.abort();
    setTimeout(() => process.off('SIGINT', onInterrupt), ECHO_MILLISECONDS).unref();
  };
  process.on('SIGINT', onInterrupt);
  return controller.signal;
}
