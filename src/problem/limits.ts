/** Input past these is refused before its memory is taken. */
export const LIMITS = {
  cells: 64_000_000,
  triangles: 10_000_000,
  /** Holds a binary STL at the triangle limit, and is below the longest string that V8 makes. */
  fileBytes: 512_000_000,
  archiveEntries: 10_000,
  nesting: 64,
  /** Keeps the longest chain of operators within the call stack. */
  formulaLength: 2000,
  /** The largest value of a measure's density over its least. */
  weightRatio: 100,
} as const;
