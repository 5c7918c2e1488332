import { leastBuckling, madeOf, type Made } from './figures.ts';
import { maximizedIn } from './goal.ts';
import { kindOf } from './loads.ts';
import { canonicalJson } from './project.ts';
import type { KeptRun } from './runs.ts';
import { labelsOf } from './units.ts';

export interface TradeOff {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly points: readonly { readonly run: KeptRun; readonly x: number; readonly y: number }[];
}

/** Objectives can be compared only under the same loads, in the same units. */
function loadingOf({ of: { problem } }: KeptRun): string {
  const keys = [
    'physics',
    'units',
    'loads',
    'masses',
    'caseWeights',
    'sources',
    'convection',
    'input',
    'output',
    'target',
  ];
  return canonicalJson(keys.map((key): unknown => Reflect.get(problem, key)));
}

/** Under one force F, F² over the compliance is the stiffness at the load. */
function meritOf({
  of: { problem },
  record,
}: KeptRun): [label: string, of: (made: Made) => number] {
  const maximize = maximizedIn(problem);
  if (maximize === 'frequency')
    return ['Lowest frequency, Hz', ({ frequencies }) => frequencies?.[0] ?? NaN];
  if (maximize === 'buckling') return ['Buckling factor', leastBuckling];
  const { stiffness, moment, power } = labelsOf(problem);
  if (record.objective < 0 && problem.physics !== 'mechanism')
    return ['−Compliance', ({ objective }) => -objective];
  if (problem.physics === 'heat')
    return [`1 / thermal compliance${power && ', 1/(W·K)'}`, ({ objective }) => 1 / objective];
  if (problem.physics !== 'elasticity') return ['Objective', ({ objective }) => objective];
  const [load, another] = problem.loads ?? [];
  if (!load || another || !['force', 'bearing'].includes(kindOf(load)))
    return [
      `Stiffness as 1 / compliance${moment && `, 1/(${moment})`}`,
      ({ objective }) => 1 / objective,
    ];
  const [weight = 1] = Object.values(problem.caseWeights ?? {});
  const size = Math.hypot(...(load.force ?? load.bearing ?? []));
  return [
    `Stiffness${stiffness && `, ${stiffness}`}`,
    ({ objective }) => (weight * size ** 2) / objective,
  ];
}

/** Mass against what `shown` maximized, of the finished runs that bear the same loads. */
export function tradeOffOf(runs: readonly KeptRun[], shown: KeptRun): TradeOff {
  const [yLabel, merit] = meritOf(shown);
  const alike = runs.filter(
    (run) =>
      run.record.status !== 'interrupted' &&
      [madeOf(run.record).objective, merit(madeOf(run.record))].every(Number.isFinite) &&
      loadingOf(run) === loadingOf(shown),
  );
  const unit = labelsOf(shown.of.problem).mass;
  const hasMass = alike.every(({ record }) => madeOf(record).mass !== undefined);
  const isLight = unit === 'kg' && alike.every(({ record }) => Number(madeOf(record).mass) < 1);
  const points = alike.map((run) => {
    const { mass = 0, volumeFraction } = madeOf(run.record);
    return {
      run,
      x: hasMass ? mass * (isLight ? 1000 : 1) : 100 * volumeFraction,
      y: merit(madeOf(run.record)),
    };
  });
  const xLabel = hasMass ? `Mass${unit && `, ${isLight ? 'g' : unit}`}` : 'Material used, %';
  return { xLabel, yLabel, points };
}
