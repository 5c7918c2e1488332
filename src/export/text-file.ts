const LINES_PER_CHUNK = 8192;

/** Lines of UTF-8, encoded as they come: a large mesh is longer than a string may be. */
export class TextFile {
  readonly #chunks: Uint8Array[] = [];
  #lines: string[] = [];

  add(...lines: string[]): void {
    if (this.#lines.push(...lines) >= LINES_PER_CHUNK) this.#flush();
  }

  bytes(): Uint8Array {
    this.#flush();
    const bytes = new Uint8Array(this.#chunks.reduce((sum, { length }) => sum + length, 0));
    this.#chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
    return bytes;
  }

  #flush(): void {
    this.#chunks.push(new TextEncoder().encode([...this.#lines, ''].join('\n')));
    this.#lines = [];
  }
}
