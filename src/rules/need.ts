export type Visit = (cell: number) => void;

/**
 * What a rule asks for each solid cell of a set, which it watches. More material never breaks a
 * need, so a union of sets that obey the rules obeys them too.
 */
export interface Need {
  isMet(cell: number): boolean;
  /** Visits a few usable cells that meet a cell's need once they are all solid. */
  remedy(cell: number, usable: Uint8Array, add: Visit): void;
  /** Notes that a cell is gone, and visits those that may have needed it. */
  removed(cell: number, doubt: Visit): void;
  added?(cell: number): void;
  /** Notes that the whole set is new. */
  reset?(): void;
  /** Says what each cell costs, for remedies that have a choice. */
  guide?(costs: Float32Array, usable: Uint8Array): void;
}
