import type { RunRecord } from '../../src/index.ts';
import type { PartAnalysis } from '../../src/worker/client.ts';
import { formatMass, formatNumber, formatPercent, formatQuantity } from './format.ts';
import { maximizedIn } from './goal.ts';
import type { KeptRun } from './runs.ts';
import { labelsOf } from './units.ts';

export type Figure = readonly [label: string, text: string];
type Ended = Pick<KeptRun, 'of' | 'record'>;
/** A run's record, or the analysis of a part that was not optimized. */
export interface Analysed {
  readonly of: KeptRun['of'];
  readonly record: KeptRun['record'] | PartAnalysis;
}

type Shape = NonNullable<RunRecord['shape']>;
export type CaseFigures = Omit<Shape['cases'][number], 'maxVonMisesAtSupports'> &
  Partial<Shape['cases'][number]>;

/** The figures of a part. Every place that shows one takes it from here, so that it has one value. */
export interface Made
  extends
    Pick<RunRecord, 'objective' | 'volumeFraction' | 'mass' | 'solidMass' | 'limits'>,
    Partial<
      Pick<
        Shape,
        | 'frequencies'
        | 'outputDisplacement'
        | 'maxTemperature'
        | 'temperatureRise'
        | 'thermalResistance'
        | 'error'
      >
    > {
  readonly cases?: readonly CaseFigures[];
}

/** Those of the verified shape. Without it they are those of the cells, and there is no verdict. */
export function madeOf(record: Analysed['record']): Made {
  if (!('grid' in record)) return record;
  const { shape, limits } = record;
  if (!shape) return { ...record, limits: undefined };
  return { ...shape, limits, solidMass: shape.mass && shape.mass / shape.volumeFraction };
}

/** Only a part that is made of a material has a shape to verify. */
export function lacksVerification({ of, record }: Ended): boolean {
  return 'material' in of.problem && !madeOf(record).error;
}

export function objectiveOf({ of: { problem } }: Pick<Ended, 'of'>): [name: string, unit: string] {
  const { moment, length, power } = labelsOf(problem);
  if (problem.physics === 'elasticity') return ['Compliance', moment];
  if (problem.physics === 'heat') return ['Thermal compliance', power && 'W·K'];
  return ['Objective', problem.physics === 'mechanism' ? length : ''];
}

export function shareLabel({ of }: Pick<Ended, 'of'>): string {
  return of.problem.physics === 'ode' ? 'Time switched on' : 'Material used';
}

export function leastBuckling({ cases = [] }: Made): number {
  return Math.min(...cases.map(({ bucklingFactor = Infinity }) => bucklingFactor));
}

export function mainFigures(run: Analysed): Figure[] {
  const { mass, solidMass, objective, volumeFraction, frequencies } = madeOf(run.record);
  const { maxTemperature, temperatureRise, thermalResistance, outputDisplacement } = madeOf(
    run.record,
  );
  const { length, temperature } = labelsOf(run.of.problem);
  const isThin =
    'grid' in run.record && run.record.grid.cells.length === 2 && !('thickness' in run.of.problem);
  const [name, unit] = objectiveOf(run);
  const weighed = (value: number): string => formatMass(value, labelsOf(run.of.problem).mass);
  const masses: Figure[] =
    mass !== undefined && solidMass
      ? [
          [isThin ? `Mass, ${formatQuantity(1, length)} thick` : 'Mass', weighed(mass)],
          ['Saved', `${formatPercent(1 - mass / solidMass)} of ${weighed(solidMass)}`],
        ]
      : [];
  const maximize = maximizedIn(run.of.problem);
  const buckling = leastBuckling(madeOf(run.record));
  const vibration: Figure[] = frequencies
    ? [['Lowest frequency', formatQuantity(frequencies[0], 'Hz')]]
    : [];
  // What was maximized comes first. Without loads there is no compliance.
  const merits = [
    ...(maximize === 'frequency' ? vibration : []),
    maximize === 'buckling' && buckling < Infinity && ['Buckling factor', formatNumber(buckling)],
    outputDisplacement !== undefined
      ? ['Output displacement', formatQuantity(outputDisplacement, length, 4)]
      : (objective !== 0 || maximize !== 'frequency') && [name, formatQuantity(objective, unit, 4)],
  ].filter(Boolean) as Figure[];
  return [
    ...masses,
    ...merits,
    [shareLabel(run), formatPercent(volumeFraction)],
    ...(maximize === 'frequency' ? [] : vibration),
    ...(maxTemperature === undefined
      ? []
      : [
          [
            'Peak temperature rise',
            formatQuantity(temperatureRise ?? maxTemperature, temperature),
          ] as const,
        ]),
    ...(temperatureRise === undefined || temperatureRise === maxTemperature
      ? []
      : [['Peak temperature', formatQuantity(maxTemperature ?? 0, '')] as const]),
    ...(thermalResistance === undefined
      ? []
      : [['Thermal resistance', formatQuantity(thermalResistance, temperature && 'K/W')] as const]),
  ];
}

/** The worst of each figure over the load cases. */
export function worstFigures({ of, record }: Ended): Figure[] {
  const { cases = [] } = madeOf(record);
  if (cases.length === 0) return [];
  const { length, stress } = labelsOf(of.problem);
  const safety = Math.min(...cases.map(({ safetyFactor = Infinity }) => safetyFactor));
  // Where it was maximized, it is among the main figures.
  const buckling =
    maximizedIn(of.problem) === 'buckling' ? Infinity : leastBuckling(madeOf(record));
  return [
    [
      'Displacement',
      formatQuantity(Math.max(...cases.map((each) => each.maxDisplacement)), length),
    ],
    ['Stress', formatQuantity(Math.max(...cases.map((each) => each.maxVonMises)), stress)],
    ...(safety < Infinity ? [['Safety factor', formatNumber(safety)] as const] : []),
    ...(buckling < Infinity ? [['Buckling factor', formatNumber(buckling)] as const] : []),
  ];
}

/** What a reader must know before trusting the figures. Empty if there is nothing. */
export function standingOf({ of, record }: Ended): string {
  const { limits = [], cases = [] } = madeOf(record);
  const words = [
    cases.some(({ bucklingFactor = 1 }) => bucklingFactor < 1) && 'Buckles',
    record.status === 'interrupted' && 'Stopped early',
    lacksVerification({ of, record }) && 'Not verified',
    limits.length > 0 && (limits.every(({ met }) => met) ? 'Limits met' : 'A limit is not met'),
  ];
  return words.filter(Boolean).join(' · ');
}
