const [FIRST_BYTES, MOST_BYTES] = [1 << 12, 1 << 20];
const ZERO = 48;

/** UTF-8, encoded as it comes: a large mesh is longer than a string may be. */
export class TextFile {
  readonly #chunks: Uint8Array[] = [];
  #chunk = new Uint8Array(FIRST_BYTES);
  #length = 0;

  /** Whole lines. */
  add(...lines: string[]): void {
    for (const line of lines) this.append(line).append('\n');
  }

  append(text: string): this {
    const chunk = this.#roomFor(text.length);
    for (let i = 0, at = this.#length; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) return this.appendBytes(new TextEncoder().encode(text));
      chunk[at++] = code;
    }
    this.#length += text.length;
    return this;
  }

  /** A whole number from 0 to 2³¹ − 1. Most of a mesh is these, and strings of them are slow. */
  appendCount(count: number): this {
    let digits = 1;
    for (let power = 10; power <= count; power *= 10) digits++;
    const chunk = this.#roomFor(digits);
    for (let at = (this.#length += digits), rest = count | 0; digits-- > 0; rest = (rest / 10) | 0)
      chunk[--at] = ZERO + (rest % 10);
    return this;
  }

  /** It keeps them until the end. */
  appendBytes(bytes: Uint8Array): this {
    this.#chunks.push(this.#chunk.subarray(0, this.#length), bytes);
    [this.#chunk, this.#length] = [this.#chunk.subarray(this.#length), 0];
    return this;
  }

  bytes(): Uint8Array {
    return joined([...this.#chunks, this.#chunk.subarray(0, this.#length)]);
  }

  #roomFor(bytes: number): Uint8Array {
    if (this.#length + bytes > this.#chunk.length) {
      this.#chunks.push(this.#chunk.subarray(0, this.#length));
      const usual = Math.min(2 * this.#chunk.buffer.byteLength, MOST_BYTES);
      [this.#chunk, this.#length] = [new Uint8Array(Math.max(usual, bytes)), 0];
    }
    return this.#chunk;
  }
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}
