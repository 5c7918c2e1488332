import type { Progress } from '../index.ts';
import { formatNumber, formatPercent } from './format.ts';

const CLEAR_LINE = '\r\x1b[K';
const SECONDS_BETWEEN_LOG_LINES = 10;

interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

function describe({ seconds, phase, level, levels, objective, volumeFraction }: Progress): string {
  return [
    `${seconds.toFixed(0).padStart(4)} s`,
    `level ${level + 1}/${levels}`,
    phase,
    `objective ${formatNumber(objective)}`,
    `volume ${formatPercent(volumeFraction)}`,
  ].join('  ');
}

/** On a terminal, one line that is rewritten. In a log, a line for each phase and now and then. */
export class ProgressLine {
  readonly #output: Output;
  readonly #rewrites: boolean;
  #logged: Progress | undefined;

  constructor(output: Output) {
    this.#output = output;
    this.#rewrites = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  show(progress: Progress): void {
    if (this.#rewrites) {
      // A line that wraps could not be cleared.
      const width = (this.#output.columns || 80) - 1;
      this.#output.write(CLEAR_LINE + describe(progress).slice(0, width));
    } else if (this.#isNews(progress)) {
      this.#logged = progress;
      this.#output.write(`${describe(progress)}\n`);
    }
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.#rewrites) this.#output.write(CLEAR_LINE);
  }

  #isNews({ phase, level, seconds }: Progress): boolean {
    const last = this.#logged;
    if (last?.phase !== phase || last.level !== level) return true;
    return seconds - last.seconds >= SECONDS_BETWEEN_LOG_LINES;
  }
}
