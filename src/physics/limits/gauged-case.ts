import type { Arena } from '../../backend/arena.ts';
import type { Field } from '../../grid/grid.ts';
import { restrictVector, type Level } from '../../grid/levels.ts';
import type { ElasticityModel, Limits } from '../../grid/model.ts';
import type { System } from '../../solver/system.ts';
import { Loading, magnitudeOf } from '../loading.ts';
import { cellStiffness } from '../../grid/springs.ts';
import { solidStiffness } from '../units.ts';
import { meanDisplacement } from './checks.ts';
import { DisplacementGauge } from './displacement-gauge.ts';
import type { Emphasis } from './emphasis.ts';
import type { Gauge } from './gauge.ts';
import { StressGauge } from './stress-gauge.ts';

export interface LimitedProblem {
  readonly model: ElasticityModel;
  readonly limits: Limits;
  /** The analysis of the solid part, which tells the way that each region moves. */
  readonly solidFields: readonly Field[];
}

/** A load case on one level, with a gauge for each limit that holds in it. */
export interface GaugedCase {
  readonly loading: Loading;
  readonly gauges: readonly Gauge[];
}

interface Site {
  readonly arena: Arena;
  readonly system: System;
  readonly level: Level;
  /** Present if stress has a limit. */
  readonly emphasis?: Emphasis;
}

function unitAlong(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector);
  return vector.map((x) => (length > 0 ? x / length : 1 / Math.sqrt(vector.length)));
}

export function gaugedCases(
  { arena, system, level, emphasis }: Site,
  { model, limits, solidFields }: LimitedProblem,
): GaugedCase[] {
  const { grid, youngsModulus, loadCases } = model;
  return loadCases.map((loads, index) => {
    const loadUnit = magnitudeOf(grid, loads);
    const unit = loadUnit / cellStiffness(model, youngsModulus);
    const loading = new Loading(arena, system, level, grid, loads, loadUnit);
    const gauges: Gauge[] = [];
    for (const { shares, max, cases } of limits.displacement) {
      if (!cases.includes(index)) continue;
      const direction = unitAlong(meanDisplacement(shares, solidFields, index));
      const probe = {
        shares: restrictVector(grid, shares, level.depth),
        direction,
        scale: unit / max,
      };
      gauges.push(new DisplacementGauge(arena, loading, probe));
    }
    if (limits.stress && emphasis) {
      const scale = (unit * youngsModulus) / level.grid.cellSize / limits.stress.max;
      gauges.push(
        new StressGauge(arena, loading, { emphasis, scale, full: solidStiffness(level) }),
      );
    }
    return { loading, gauges };
  });
}
