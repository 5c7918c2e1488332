import { refuse } from '../messages.ts';
import type { Warn } from '../shapes.ts';

const UNUSUAL_NUMBER = /^[-+]?\d*([.,]\d*)?([de][-+]?\d+)?$/i;

/** Reads the coordinates of one mesh in text, also with decimal commas or Fortran's exponents. */
export class CoordinateReader {
  #withComma: string | undefined;
  #withPoint: string | undefined;

  /** NaN unless the word is a finite number. */
  read(word = ''): number {
    if (this.#withPoint === undefined && word.includes('.')) this.#withPoint = word;
    const value = word ? Number(word) : NaN;
    if (Number.isFinite(value)) return value;
    if (!word || !UNUSUAL_NUMBER.test(word)) return NaN;
    if (word.includes(',')) this.#withComma ??= word;
    const mended = Number(word.replace(',', '.').replace(/d/i, 'e'));
    return Number.isFinite(mended) ? mended : NaN;
  }

  /** Beside decimal points, a comma may group thousands or part a list. */
  finish(where: string, warn: Warn): void {
    if (this.#withComma === undefined) return;
    if (this.#withPoint === undefined) {
      return warn(where, `has numbers such as "${this.#withComma}", read as decimals`);
    }
    const both = `"${this.#withComma}" and "${this.#withPoint}"`;
    refuse(where, `holds both ${both}; export it with decimal points and no commas`);
  }
}
