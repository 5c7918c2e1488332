import { MathUtils } from 'three';

/** Starts the one stream that all choices draw on. */
export function reseed(seed: number): void {
  MathUtils.seededRandom(seed);
}

export const below = (count: number): number => Math.floor(MathUtils.seededRandom() * count);
export const chance = (share: number): boolean => MathUtils.seededRandom() < share;
export const pick = <T>(choices: readonly T[]): T => choices[below(choices.length)];

/** From none up to `most` of something. */
export function some<T>(most: number, make: (index: number) => T): T[] {
  return Array.from({ length: below(most + 1) }, (_, index) => make(index));
}

const EDGES = [0, -0, -1, 0.5, 255, 65_536, 2 ** 31, 2 ** 53, 1e-9, 1e38, 1e308, -1e308, 5e-324];

/** Mostly small and whole, and otherwise at the edge of some range. */
export const number = (): number => (chance(0.8) ? below(10) : pick(EDGES));
