import type { Problem, Progress, RunRecord } from '../index.ts';

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
const percent = (share: number): string => `volume ${(100 * share).toFixed(0)}%`;

export function describeProgress({
  objective,
  volumeFraction,
}: Pick<Progress, 'objective' | 'volumeFraction'>): string {
  return `Objective ${rounded(objective, 4)} · ${percent(volumeFraction)}`;
}

/** What takes the place of the compliance as the goal. */
function maximized(shape: RunRecord['shape'], maximize?: string): string | undefined {
  if (maximize === 'frequency' && shape?.frequencies)
    return `Lowest frequency ${rounded(shape.frequencies[0], 3)} Hz`;
  const factors = shape?.cases.flatMap(({ bucklingFactor }) => bucklingFactor ?? []) ?? [];
  if (maximize !== 'buckling' || factors.length === 0) return undefined;
  return `Buckling factor ${rounded(Math.min(...factors), 3)}`;
}

/** The figures of the verified shape. Without it they are those of the cells, and say so. */
export function describeResult(record: RunRecord, problem: Problem): string {
  const { physics } = problem;
  const maximize = physics === 'elasticity' ? problem.maximize : undefined;
  const { shape, units, limits, status } = record;
  const { objective, volumeFraction, mass } = shape ?? record;
  const [name, unit] =
    physics === 'elasticity'
      ? ['Compliance', units ? ` ${units.force}·${units.length}` : '']
      : ['Objective', ''];
  const figures = [
    shape?.cases.some(({ bucklingFactor = 1 }) => bucklingFactor < 1) && 'It buckles',
    Number.isFinite(objective)
      ? (maximized(shape, maximize) ?? `${name} ${rounded(objective, 4)}${unit}`)
      : 'It does not carry its loads',
    percent(volumeFraction),
    mass && units && `${rounded(mass, 3)} ${units.mass}`,
    limits?.length && (limits.every(({ met }) => met) ? 'limits met' : 'a limit is not met'),
    !shape && physics !== 'source-control' && 'not verified',
    status === 'interrupted' ? 'stopped' : 'done',
  ];
  return figures.filter(Boolean).join(' · ');
}
