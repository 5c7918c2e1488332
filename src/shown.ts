import type { RunRecord } from './record.ts';

/**
 * A record as a person is shown it: with the shape's figures in place of the cells', so that each
 * has one value. Without a shape it keeps those of the cells, and has no verdict on limits.
 */
export function shownRecord(record: RunRecord): RunRecord {
  const { shape, cases, limits, volumePrice } = record;
  if (!shape) return { ...record, limits: undefined };
  const { volume, volumeFraction, mass } = shape;
  // What is infinite has come back from JSON as null.
  const objective = shape.objective ?? Infinity;
  return {
    ...record,
    objective,
    volumeFraction,
    cost: volumePrice && objective + volumePrice * volume,
    mass,
    solidMass: mass && mass / volumeFraction,
    cases: cases && shape.cases.map((each, index) => ({ ...each, weight: cases[index].weight })),
    limits: limits?.map((check) => ({ ...check, value: check.value ?? Infinity })),
  };
}
