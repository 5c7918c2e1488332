import { resample, type Level, type PlacedDesign } from '../grid/levels.ts';
import type { DesignSpace } from '../grid/model.ts';
import type { Physics } from '../physics/physics.ts';
import { NARROW_FILTER, Passes, WIDE_FILTER, type Pass } from './passes.ts';

/** One entrant of the race. All of them end on the same level. */
export interface Start {
  /** The relaxed densities before its first step. */
  readonly densitiesOn: (level: Level) => Float32Array;
  /** Each list takes optimality-criteria steps up the levels. Without any, the densities are a set. */
  readonly relaxed: readonly (readonly Pass[])[];
  /** The descent from the best of their roundings. Without one, the start stays relaxed. */
  readonly descent?: Pass;
  /** Whether it is the caller's design. Its work is not taken from the polish's budget. */
  readonly isWarm?: boolean;
}

export interface Plan {
  /** Coarsest first. */
  readonly levels: readonly Level[];
  readonly starts: readonly Start[];
  /** The winner's descents: one on each finer level, of which the last is the polish. */
  readonly finish: readonly Pass[];
}

/** The share of a warm start's material that is spread evenly, so that new members can form. */
const THAW = 0.25;
const [COLD, WARM] = ['relaxed start', 'warm start'];

export const evenly =
  (density: number): Start['densitiesOn'] =>
  (level) =>
    new Float32Array(level.free.length).fill(density);

/**
 * The passes of a run. An initial design is one more start. It goes first, so that a live view and
 * a run that is stopped early have it.
 */
export function planRun(space: DesignSpace, physics: Physics, initial?: PlacedDesign): Plan {
  const passes = new Passes(space, physics);
  const [coarse, ...finer] = passes.levels;
  const finest = finer.at(-1) ?? coarse;
  const { greyLevel: grey, startDensity: density } = passes;
  const levels = grey ? [grey, ...passes.levels] : passes.levels;

  const relaxed = (level: Level, steps: number, phase = COLD): Pass =>
    passes.relaxed(passes.descent(phase, level, steps));
  const direct = [relaxed(coarse, 22)];
  const viaGrey = (steps: number): Pass[] | undefined =>
    grey && [relaxed(grey, 20), relaxed(coarse, steps)];
  const warm = (later: readonly Pass[], descent?: Pass): Start[] => {
    if (!initial) return [];
    const densitiesOn = (level: Level): Float32Array =>
      resample(initial, level.grid).map((share) => (1 - THAW) * share + THAW * density);
    return [
      { densitiesOn, relaxed: [[relaxed(coarse, 12, WARM), ...later]], descent, isWarm: true },
    ];
  };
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
    const growth = (phase: string): Pass[] =>
      finer.map((level) => passes.relaxed(passes.polish(phase, level, 8, NARROW_FILTER)));
    const cold = {
      densitiesOn: evenly(density),
      relaxed: [[...(viaGrey(20) ?? direct), ...growth(COLD)]],
    };
    return { levels, starts: [...warm(growth(WARM)), cold], finish: [polish(NARROW_FILTER)] };
  }

  const stout = passes.stout(direct[0]).map((pass) => [pass]);
  const cold = {
    densitiesOn: evenly(density),
    relaxed: [viaGrey(8), direct, ...stout].filter((start) => start !== undefined),
    descent: passes.descent(COLD, coarse, 10),
  };
  const solid = {
    densitiesOn: evenly(1),
    relaxed: [],
    descent: passes.descent('solid start', coarse, 40, WIDE_FILTER),
  };
  // Whatever a polish can gain one level down, it gains at a fraction of the cost.
  const between =
    finer.length === 1
      ? [passes.polish('coarse polish', coarse, 10, NARROW_FILTER)]
      : finer.slice(0, -1).map((level) => passes.descent('refinement', level, stepsOn(level)));
  return {
    levels,
    // A solid block is no mechanism, and shedding does not make it one.
    starts: [
      ...warm([], passes.descent(WARM, coarse, 10)),
      cold,
      ...(physics.flexes ? [] : [solid]),
    ],
    finish: [...between, polish(WIDE_FILTER)],
  };
}

export function passesOf({ relaxed, descent }: Start): Pass[] {
  return [...relaxed.flat(), ...(descent ? [descent] : [])];
}

/** The last pass, which is on the finest level. */
export function polishOf({ finish }: Plan): Pass {
  return finish[finish.length - 1];
}

/** The share of the run that is over after `steps` of a pass, if all passes take all their steps. */
export function fractionDone({ starts, finish }: Plan, pass: Pass, steps: number): number {
  const all = [...starts.flatMap(passesOf), ...finish];
  if (!all.includes(pass)) return Math.min(steps / (pass.mostSteps || 1), 1);
  // Small levels are slow for their size.
  const cost = (of: Pass, count = Infinity): number =>
    Math.min(count, of.mostSteps) * Math.sqrt(of.level.free.length);
  const total = (passes: typeof all): number => passes.reduce((sum, each) => sum + cost(each), 0);
  return (total(all.slice(0, all.indexOf(pass))) + cost(pass, steps)) / total(all);
}
