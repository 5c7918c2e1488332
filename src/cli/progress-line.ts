import type { Progress } from '../index.ts';
import { percent } from '../text.ts';
import { formatNumber } from './format.ts';

const CLEAR_LINE = '\r\x1b[K';
const SECONDS_BETWEEN_LOG_LINES = 10;

interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** On a terminal, one line that is rewritten. In a log, a line for each phase and now and then. */
export class ProgressLine {
  readonly #output: Output;
  readonly #rewrites: boolean;
  #logged: { stage: string; seconds: number } | undefined;

  constructor(output: Output) {
    this.#output = output;
    this.#rewrites = output.isTTY === true && process.env.TERM !== 'dumb';
  }

  show({ seconds, phase, level, levels, objective, volumeFraction }: Progress): void {
    const stage = `level ${level + 1}/${levels}  ${phase}`;
    const values = [`objective ${formatNumber(objective)}`, `volume ${percent(volumeFraction)}`];
    this.write(seconds, stage, values);
  }

  write(seconds: number, stage: string, values: readonly string[]): void {
    const text = [`${seconds.toFixed(0).padStart(4)} s`, stage, ...values].join('  ');
    const last = this.#logged;
    if (this.#rewrites) {
      // A line that wraps could not be cleared.
      const width = (this.#output.columns || 80) - 1;
      this.#output.write(CLEAR_LINE + text.slice(0, width));
    } else if (last?.stage !== stage || seconds - last.seconds >= SECONDS_BETWEEN_LOG_LINES) {
      this.#logged = { stage, seconds };
      this.#output.write(`${text}\n`);
    }
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.#rewrites) this.#output.write(CLEAR_LINE);
  }
}
