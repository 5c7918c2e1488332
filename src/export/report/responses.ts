import type { Field } from '../../grid/grid.ts';
import { Cell } from '../../grid/model.ts';
import type { CaseFindings, Result, ShapeFindings, ShapeSurface } from '../../record.ts';
import { inCells, rangeOf, rangeOnSurface, type Peak } from './peaks.ts';
import type { Subject } from './subject.ts';

/** A field, with the ends of its colour bar. */
export interface Reading {
  /** Absent if a result has kept the shape's figures, but not its surface. */
  readonly field?: Field;
  /** Present if the field is at its vertices, and not on the grid. */
  readonly surface?: ShapeSurface;
  readonly low: number;
  readonly peak: Peak;
  /** If the peak leaves places out: by what share of it a value must be higher to be marked so. */
  readonly tolerance?: number;
}

export interface CaseResponse {
  /** From 1, in the problem's order. */
  readonly number: number;
  readonly name: string;
  readonly displacement: Reading;
  readonly stress: Reading;
  /** Of a verified shape. */
  readonly stressAtSupports?: number;
  readonly findings?: CaseFindings;
}

/** What the design does: under each load case, or else as fields over the whole domain. */
export interface Responses {
  readonly cases: readonly CaseResponse[];
  readonly temperature?: Reading;
  readonly temperatureOfDesign?: Reading;
  readonly state?: Reading;
  readonly target?: Reading;
}

/** A field has single precision, and a recorded peak may have more. */
const ROUNDING = 1e-5;

const named = (fields: readonly Field[], start: string): Field[] =>
  fields.filter(({ name }) => name.startsWith(start));

/** One of the verified fields, with its own range. */
function onSurface({ record, surface }: Result, start: string, index = 0): Reading {
  const field = named(surface?.fields ?? [], start).at(index);
  return surface && field
    ? { field, surface, ...rangeOnSurface(record.grid, surface.positions, field) }
    : { low: 0, peak: { value: 0, at: [] } };
}

/** Each colour bar ends at the figure that the record has. */
function casesOfShape(result: Result, { cases, error }: ShapeFindings): CaseResponse[] {
  const { record } = result;
  return cases.map((found, index) => {
    const moved = onSurface(result, 'displacement', index);
    return {
      number: index + 1,
      name: found.name,
      displacement: { ...moved, low: 0, peak: { ...moved.peak, value: found.maxDisplacement } },
      stress: {
        ...onSurface(result, 'vonMises', index),
        low: 0,
        peak: { value: found.maxVonMises, at: inCells(record.grid, found.maxVonMisesAt) },
        tolerance: error.stress,
      },
      stressAtSupports: found.maxVonMisesAtSupports,
      findings: record.cases?.[index],
    };
  });
}

/** Peaks are the record's own. For a record without findings they are read from the fields. */
function casesOfCells({ record, design, fields }: Result): CaseResponse[] {
  const { grid } = record;
  const stresses = named(fields, 'vonMises');
  const peakOf = (field: Field): Peak => rangeOf(grid, field, (cell) => design[cell]).peak;
  return named(fields, 'displacement').map((field, index) => {
    const findings = record.cases?.[index];
    const moved = peakOf(field);
    const stressed = findings && {
      value: findings.maxVonMises,
      at: inCells(grid, findings.maxVonMisesAt),
    };
    return {
      number: index + 1,
      name: findings?.name ?? /\((.*)\)$/s.exec(field.name)?.[1] ?? 'default',
      displacement: {
        field,
        low: 0,
        peak: { ...moved, value: findings?.maxDisplacement ?? moved.value },
      },
      stress: {
        field: stresses[index],
        low: 0,
        peak: stressed ?? peakOf(stresses[index]),
        tolerance: ROUNDING,
      },
      findings,
    };
  });
}

export function responsesOf(subject: Subject): Responses {
  const { result, loaded } = subject;
  const inDomain = (cell: number): boolean => loaded?.model.cells[cell] !== Cell.outside;
  const [temperature, state, target] = ['temperature', 'state', 'target'].map((name) => {
    const field = result.fields.find((each) => each.name === name);
    return field && { field, ...rangeOf(result.record.grid, field, inDomain) };
  });
  const { grid, shape } = result.record;
  if (shape) {
    const isHeated = shape.maxTemperature !== undefined;
    const temperatureOfDesign = isHeated ? onSurface(result, 'temperature') : undefined;
    return { cases: casesOfShape(result, shape), temperature, temperatureOfDesign };
  }
  const temperatureOfDesign = temperature && {
    ...temperature,
    ...rangeOf(grid, temperature.field, (cell) => result.design[cell]),
  };
  return { cases: casesOfCells(result), temperature, temperatureOfDesign, state, target };
}

/** The case in which a measure is greatest. */
export function worstOf(
  cases: readonly CaseResponse[],
  measure: 'displacement' | 'stress',
): CaseResponse {
  return cases.reduce((worst, each) =>
    each[measure].peak.value > worst[measure].peak.value ? each : worst,
  );
}
