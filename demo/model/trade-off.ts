import { madeOf } from './figures.ts';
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
}: KeptRun): [label: string, of: (objective: number) => number] {
  const { stiffness, moment, power } = labelsOf(problem);
  if (record.objective < 0 && problem.physics !== 'mechanism')
    return ['−Compliance', (objective) => -objective];
  if (problem.physics === 'heat')
    return [`1 / thermal compliance${power && ', 1/(W·K)'}`, (objective) => 1 / objective];
  if (problem.physics !== 'elasticity') return ['Objective', (objective) => objective];
  const [load, another] = problem.loads ?? [];
  if (!load || another || !['force', 'bearing'].includes(kindOf(load)))
    return [
      `Stiffness as 1 / compliance${moment && `, 1/(${moment})`}`,
      (objective) => 1 / objective,
    ];
  const [weight = 1] = Object.values(problem.caseWeights ?? {});
  const size = Math.hypot(...(load.force ?? load.bearing ?? []));
  return [
    `Stiffness${stiffness && `, ${stiffness}`}`,
    (objective) => (weight * size ** 2) / objective,
  ];
}

/** Mass against stiffness, of the finished runs that bear the same loads as `shown`. */
export function tradeOffOf(runs: readonly KeptRun[], shown: KeptRun): TradeOff {
  const alike = runs.filter(
    (run) =>
      run.record.status !== 'interrupted' &&
      Number.isFinite(madeOf(run.record).objective) &&
      loadingOf(run) === loadingOf(shown),
  );
  const unit = labelsOf(shown.of.problem).mass;
  const hasMass = alike.every(({ record }) => madeOf(record).mass !== undefined);
  const isLight = unit === 'kg' && alike.every(({ record }) => Number(madeOf(record).mass) < 1);
  const [yLabel, merit] = meritOf(shown);
  const points = alike.map((run) => {
    const { mass = 0, volumeFraction, objective } = madeOf(run.record);
    return {
      run,
      x: hasMass ? mass * (isLight ? 1000 : 1) : 100 * volumeFraction,
      y: merit(objective),
    };
  });
  const xLabel = hasMass ? `Mass${unit && `, ${isLight ? 'g' : unit}`}` : 'Material used, %';
  return { xLabel, yLabel, points };
}
