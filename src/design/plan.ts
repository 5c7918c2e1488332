import { resample, type Level, type PlacedDesign } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import { NARROW_FILTER, Passes, WIDE_FILTER, type Pass } from './passes.ts';

export interface Plan {
  /** Coarsest first. */
  readonly levels: readonly Level[];
  /** The grey densities before a relaxed start's first step. */
  readonly startOn: (level: Level) => Float32Array;
  /** Each start takes optimality-criteria steps on grey densities up the levels, and is rounded. */
  readonly relaxedStarts: readonly (readonly Pass[])[];
  /** The descent from the best of those, and its rival from the solid, on the same level. */
  readonly race?: { readonly relaxed: Pass; readonly solid?: Pass };
  /** The winner's descents: one on each finer level, of which the last is the polish. */
  readonly finish: readonly Pass[];
}

/** The share of a warm start's material that is spread evenly, so that new members can form. */
const THAW = 0.25;

/** The passes of a run. With an initial design there is one start, which sets out from it. */
export function planRun(space: DesignSpace, physics: Physics, initial?: PlacedDesign): Plan {
  const passes = new Passes(space, physics);
  const [coarse, ...finer] = passes.levels;
  const finest = finer.at(-1) ?? coarse;
  const grey = initial ? undefined : passes.greyLevel;
  const levels = grey ? [grey, ...passes.levels] : passes.levels;

  const density = passes.startDensity;
  const startOn = (level: Level): Float32Array =>
    initial
      ? resample(initial, level.grid).map((share) => (1 - THAW) * share + THAW * density)
      : new Float32Array(level.free.length).fill(density);

  const phase = initial ? 'warm start' : 'relaxed start';
  const relaxed = (level: Level, steps: number): Pass =>
    passes.relaxed(passes.descent(phase, level, steps));
  const direct = [relaxed(coarse, initial ? 12 : 22)];
  const viaGrey = (steps: number): Pass[] | undefined =>
    grey && [relaxed(grey, 20), relaxed(coarse, steps)];
  // Each level inherits a better design than the last, and a step on it costs several times more.
  const stepsOn = (level: Level): number => Math.max(20 >> Math.max(finer.indexOf(level), 0), 4);
  // Where the starts ran at full size, the problem is small, and their work is no reason to hurry.
  const polish = (least: number): Pass => ({
    ...passes.polish('polish', finest, stepsOn(finest), least),
    ...(finer.length > 0 && { leastSteps: 4 }),
  });

  // Twigs form only on a level that can show them, and a rounding before that prunes them.
  // But a casting's columns stay grey, and round to a lump, so it needs the race.
  if (physics.branches && !space.rules?.draw) {
    const growth = finer.map((level) =>
      passes.relaxed(passes.polish(phase, level, 8, NARROW_FILTER)),
    );
    const relaxedStarts = [[...(viaGrey(20) ?? direct), ...growth]];
    return { levels, startOn, relaxedStarts, finish: [polish(NARROW_FILTER)] };
  }

  const stout = passes.stout(direct[0]).map((pass) => [pass]);
  const solid = passes.descent('solid start', coarse, 40, WIDE_FILTER);
  // Whatever a polish can gain one level down, it gains at a fraction of the cost.
  const between =
    finer.length === 1
      ? [passes.polish('coarse polish', coarse, 10, NARROW_FILTER)]
      : finer.slice(0, -1).map((level) => passes.descent('refinement', level, stepsOn(level)));
  return {
    levels,
    startOn,
    relaxedStarts: [viaGrey(8), direct, ...stout].filter((start) => start !== undefined),
    // A solid block is no mechanism, and shedding does not make it one.
    race: {
      relaxed: passes.descent(phase, coarse, 10),
      solid: physics.flexes || initial ? undefined : solid,
    },
    finish: [...between, polish(WIDE_FILTER)],
  };
}

/** The last pass, which is on the finest level. */
export function polishOf({ finish }: Plan): Pass {
  return finish[finish.length - 1];
}

/** The share of the run that is over after `steps` of a pass, if all passes take all their steps. */
export function fractionDone(
  { relaxedStarts, race, finish }: Plan,
  pass: Pass,
  steps: number,
): number {
  const all = [...relaxedStarts.flat(), race?.relaxed, race?.solid, ...finish];
  if (!all.includes(pass)) return Math.min(steps / (pass.mostSteps || 1), 1);
  // Small levels are slow for their size.
  const cost = (of: Pass | undefined, count = Infinity): number =>
    of ? Math.min(count, of.mostSteps) * Math.sqrt(of.level.free.length) : 0;
  const total = (passes: typeof all): number => passes.reduce((sum, each) => sum + cost(each), 0);
  return (total(all.slice(0, all.indexOf(pass))) + cost(pass, steps)) / total(all);
}
