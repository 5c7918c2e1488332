import type { RunRecord } from '../index.ts';
import { percent } from '../text.ts';
import { bucklingVerdict } from '../verdict.ts';
import { certificateRows } from './certificate.ts';
import { formatFigure, formatName, formatNumber } from './format.ts';

type Row = [label: string, value: string];

function optional(label: string, value: number | undefined, meaning: string): Row[] {
  return value === undefined ? [] : [[label, `${formatNumber(value)}, ${meaning}`]];
}

function massRows({ mass, solidMass, units }: RunRecord): Row[] {
  if (mass === undefined || solidMass === undefined) return [];
  const [own, solid] = [mass, solidMass].map((value) => formatFigure(value, units?.mass));
  return [['mass', `${own}, ${percent(1 - mass / solidMass)} less than the solid ${solid}`]];
}

function caseRows({ cases = [], units }: RunRecord): Row[] {
  return cases.map(({ name, maxDisplacement, maxVonMises, safetyFactor }) => [
    cases.length > 1 ? `case ${formatName(name)}` : 'under load',
    [
      `displacement ${formatFigure(maxDisplacement, units?.length)}`,
      `von Mises ${formatFigure(maxVonMises, units?.stress)}`,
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

function limitRows({ limits = [], cases = [], units }: RunRecord): Row[] {
  return limits.map(({ limit, case: name, value, max, met }) => {
    const unit = limit.startsWith('limits.displacement') ? units?.length : units?.stress;
    const figures = `${formatFigure(value, unit)} against at most ${formatFigure(max, unit)}`;
    const quantity = limit === 'limits.safetyFactor' ? 'von Mises ' : '';
    const where = cases.length > 1 ? ` in case ${formatName(name)}` : '';
    return [limit, `${met ? 'met' : 'NOT MET'}${where}: ${quantity}${figures}`];
  });
}

/** What `hewn run` says of a design: its figures, then its certificate. */
export function summaryRows(record: RunRecord): Row[] {
  const buckles = bucklingVerdict(record.shape?.cases);
  return [
    ...(buckles ? [['BUCKLES', `The shape ${buckles}`] satisfies Row] : []),
    ['objective', formatNumber(record.objective)],
    ['volume', percent(record.volumeFraction)],
    ...optional('cost', record.cost, 'the objective plus the price of the volume'),
    ...massRows(record),
    ...caseRows(record),
    ...modeRows(record),
    ...limitRows(record),
    ...certificateRows(record),
    ...optional('mesh error', record.discretisationError, 'an estimate, for the gradient in L¹'),
  ];
}
