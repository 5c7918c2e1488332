// Checkpoints store these values, so the functions must never change. They notice accidents, not
// forgery. Web Crypto is missing on plain http.

/** Folds a word into a hash. For a fixed word it is one to one, so no single error is lost. */
export function fold(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

export function hashOf(values: Uint8Array | Uint32Array): number {
  let hash = fold(1, values.length);
  for (let i = 0; i < values.length; i++) hash = fold(hash, values[i]);
  return hash;
}

export function hashText(text: string): number {
  return hashOf(new TextEncoder().encode(text));
}
