import type { Problem, Progress, RunRecord } from '../index.ts';

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
const percent = (share: number): string => `volume ${(100 * share).toFixed(0)}%`;

export function describeProgress({
  objective,
  volumeFraction,
}: Pick<Progress, 'objective' | 'volumeFraction'>): string {
  return `Objective ${rounded(objective, 4)} · ${percent(volumeFraction)}`;
}

export function describeResult(record: RunRecord, { physics }: Pick<Problem, 'physics'>): string {
  const { objective, volumeFraction, mass, units, limits, status } = record;
  const [name, unit] =
    physics === 'elasticity'
      ? ['Compliance', units ? ` ${units.force}·${units.length}` : '']
      : ['Objective', ''];
  const figures = [
    `${name} ${rounded(objective, 4)}${unit}`,
    percent(volumeFraction),
    mass && units && `${rounded(mass, 3)} ${units.mass}`,
    limits?.length && (limits.every(({ met }) => met) ? 'limits met' : 'a limit is not met'),
    status === 'interrupted' ? 'stopped' : 'done',
  ];
  return figures.filter(Boolean).join(' · ');
}
