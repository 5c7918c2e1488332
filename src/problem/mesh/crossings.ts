/** Where a ray passes through a surface. `sign` is 1 against the normal, and -1 along it. */
export interface Crossing {
  readonly depth: number;
  readonly sign: number;
}

/** In cells. Crossings nearer than this are at the same place. */
const SAME_DEPTH = 1e-9;

function isBalanced(crossings: readonly Crossing[]): boolean {
  return crossings.reduce((sum, { sign }) => sum + sign, 0) === 0;
}

/** A triangle given twice makes one crossing count twice. */
function withoutRepeats(crossings: readonly Crossing[]): Crossing[] {
  return crossings.filter(({ depth, sign }, i) => {
    const previous = crossings[i - 1];
    return !(previous?.sign === sign && depth - previous.depth < SAME_DEPTH);
  });
}

/** Sorted crossings whose signs sum to zero, or nothing if the ray has slipped through a gap. */
export function byWinding(crossings: readonly Crossing[]): readonly Crossing[] | undefined {
  return [crossings, withoutRepeats(crossings)].find(isBalanced);
}

/** The other way to read a ray, if it balances both with its repeats and without them. */
export function secondReading(crossings: readonly Crossing[]): readonly Crossing[] | undefined {
  const plain = withoutRepeats(crossings);
  return plain.length < crossings.length && isBalanced(plain) ? plain : undefined;
}

/** The same as `byWinding` for a surface whose normals mean nothing: in and out by turns. */
export function byParity(crossings: readonly Crossing[]): readonly Crossing[] | undefined {
  return [crossings, withoutRepeats(crossings)]
    .find(({ length }) => length % 2 === 0)
    ?.map(({ depth }, i) => ({ depth, sign: i % 2 ? -1 : 1 }));
}
