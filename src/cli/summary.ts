import type { RunRecord } from '../index.ts';
import { shownRecord } from '../shown.ts';
import { percent } from '../text.ts';
import { bucklingVerdict } from '../verdict.ts';
import { certificateRows } from './certificate.ts';
import { formatFigure, formatName, formatNumber } from './format.ts';

type Row = [label: string, value: string];

function optional(label: string, value: number | undefined, meaning: string): Row[] {
  return value === undefined || value === Infinity
    ? []
    : [[label, `${formatNumber(value)}, ${meaning}`]];
}

function massRows({ mass, solidMass, units }: RunRecord): Row[] {
  if (mass === undefined || solidMass === undefined) return [];
  const [own, solid] = [mass, solidMass].map((value) => formatFigure(value, units?.mass));
  return [['mass', `${own}, ${percent(1 - mass / solidMass)} less than the solid ${solid}`]];
}

function heatRows({ shape, units }: RunRecord): Row[] {
  const { maxTemperature, temperatureRise = 0, thermalResistance, heatFlow = 0 } = shape ?? {};
  if (maxTemperature === undefined) return [];
  const rise = `${formatFigure(temperatureRise, units && 'K')} above the coldest sink or air`;
  const rows: Row[] = [['hottest', `${formatFigure(maxTemperature)}, ${rise}`]];
  if (thermalResistance === undefined) return rows;
  const resistance = formatFigure(thermalResistance, units && 'K/W');
  return [...rows, ['resistance', `${resistance}, at ${formatFigure(heatFlow, units && 'W')}`]];
}

function outputRows({ shape, units }: RunRecord): Row[] {
  const travel = shape?.outputDisplacement;
  return travel === undefined
    ? []
    : [['output', `moves by ${formatFigure(travel, units?.length)}`]];
}

function caseRows({ shape, cases: ofCells = [], units }: RunRecord): Row[] {
  const cases = shape?.cases ?? ofCells;
  const atSupports = (index: number): string =>
    shape ? ` (${formatFigure(shape.cases[index].maxVonMisesAtSupports)} at supports)` : '';
  return cases.map(({ name, maxDisplacement, maxVonMises, safetyFactor }, index) => [
    cases.length > 1 ? `case ${formatName(name)}` : 'under load',
    [
      `displacement ${formatFigure(maxDisplacement, units?.length)}`,
      `von Mises ${formatFigure(maxVonMises, units?.stress)}${atSupports(index)}`,
      ...(safetyFactor ? [`safety factor ${formatFigure(safetyFactor)}`] : []),
    ].join(', '),
  ]);
}

function modeRows({ shape }: RunRecord): Row[] {
  const { cases = [], frequencies } = shape ?? {};
  const factors = cases.flatMap(({ name, bucklingFactor }) =>
    bucklingFactor
      ? [formatFigure(bucklingFactor) + (cases.length > 1 ? ` in case ${formatName(name)}` : '')]
      : [],
  );
  const rows: Row[] = [
    ['buckling factor', factors.join(', ')],
    ['frequencies', frequencies?.map((each) => formatFigure(each, 'Hz')).join(', ') ?? ''],
  ];
  return rows.filter(([, value]) => value);
}

function limitRows({ limits = [], cases = [], units, objective }: RunRecord): Row[] {
  return limits.map(({ limit, case: name, value, max, min, met, direction }) => {
    if (objective === Infinity) return [limit, 'NOT MET'];
    const unit = limit.startsWith('limits.displacement') ? units?.length : units?.stress;
    const hertz = limit === 'limits.frequency' ? 'Hz' : undefined;
    const figures = min
      ? `${formatFigure(value, hertz)} against at least ${formatFigure(min, hertz)}`
      : `${formatFigure(value, unit)} against at most ${formatFigure(max, unit)}`;
    const along = direction
      ? `along (${direction.map((part) => formatFigure(part)).join(', ')}), `
      : '';
    const quantity = limit === 'limits.safetyFactor' ? 'von Mises ' : along;
    const where = name && cases.length > 1 ? ` in case ${formatName(name)}` : '';
    return [limit, `${met ? 'met' : 'NOT MET'}${where}: ${quantity}${figures}`];
  });
}

/** What the figures are of, and how sure. Source control has no shape to verify. */
function verificationRows({ shape, objective, discretisationError }: RunRecord): Row[] {
  if (discretisationError !== undefined || objective === Infinity) return [];
  if (!shape) return [['verified', 'no: these figures are of the cells, and no limit was checked']];
  const { compliance, stress } = shape.error;
  const ofStress = shape.cases.length > 0 ? `, and ${percent(stress)} in stress` : '';
  return [['verified', `on the shape, to about ${percent(compliance)} in compliance${ofStress}`]];
}

/** What `hewn run` says of a design: its figures, then its certificate. */
export function summaryRows(given: RunRecord): Row[] {
  const record = shownRecord(given);
  const isCarried = record.objective < Infinity;
  const buckles = bucklingVerdict(record.shape?.cases);
  return [
    ...(buckles ? [['BUCKLES', `The shape ${buckles}`] satisfies Row] : []),
    [
      'objective',
      isCarried ? formatNumber(record.objective) : 'none: the shape does not carry its loads',
    ],
    ['volume', percent(record.volumeFraction)],
    ...optional('cost', record.cost, 'the objective plus the price of the volume'),
    ...massRows(record),
    ...heatRows(record),
    ...outputRows(record),
    ...caseRows(record),
    ...modeRows(record),
    ...limitRows(record),
    ...verificationRows(record),
    ...certificateRows(record),
    ...optional('mesh error', record.discretisationError, 'an estimate, for the gradient in L¹'),
  ];
}
