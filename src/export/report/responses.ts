import type { Field } from '../../grid/grid.ts';
import { Cell } from '../../grid/model.ts';
import type { CaseFindings } from '../../record.ts';
import { rangeOf, type Peak } from './peaks.ts';
import type { Subject } from './subject.ts';

/** A field, with the ends of its colour bar. */
export interface Reading {
  readonly field: Field;
  readonly low: number;
  readonly peak: Peak;
}

export interface CaseResponse {
  /** From 1, in the problem's order. */
  readonly number: number;
  readonly name: string;
  readonly displacement: Reading;
  readonly stress: Reading;
  readonly findings?: CaseFindings;
}

/** What the design does: under each load case, or else as fields over the whole domain. */
export interface Responses {
  readonly cases: readonly CaseResponse[];
  readonly temperature?: Reading;
  readonly state?: Reading;
  readonly target?: Reading;
}

/** Peaks are the record's own. For a record without findings they are read from the fields. */
function casesOf({ result: { record, design, fields } }: Subject): CaseResponse[] {
  const { grid } = record;
  const named = (start: string): Field[] => fields.filter(({ name }) => name.startsWith(start));
  const stresses = named('vonMises');
  const peakOf = (field: Field): Peak => rangeOf(grid, field, (cell) => design[cell]).peak;
  return named('displacement').map((field, index) => {
    const findings = record.cases?.[index];
    const moved = peakOf(field);
    const stressed = findings && {
      value: findings.maxVonMises,
      at: findings.maxVonMisesAt.map((value, axis) => (value - grid.origin[axis]) / grid.cellSize),
    };
    return {
      number: index + 1,
      name: findings?.name ?? /\((.*)\)$/s.exec(field.name)?.[1] ?? 'default',
      displacement: {
        field,
        low: 0,
        peak: { ...moved, value: findings?.maxDisplacement ?? moved.value },
      },
      stress: { field: stresses[index], low: 0, peak: stressed ?? peakOf(stresses[index]) },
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
  return { cases: casesOf(subject), temperature, state, target };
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
