import type { Conditions } from '../grid/conditions.ts';
import type { LimitCheck, ShapeFindings } from '../record.ts';
import { bucklingVerdict } from '../verdict.ts';

/** Relative errors beyond which a figure should not be signed off. */
const UNSURE = [
  ['compliance', 'stiffness', 0.1],
  ['stress', 'peak stress', 0.2],
  ['frequency', 'frequency', 0.1],
  ['buckling', 'buckling factor', 0.2],
] as const;
/** Of the part's length. Beyond it the loads' lever arms change too much for linear theory. */
const LARGE_DISPLACEMENT = 0.1;
/** A mechanism is meant to move, and a stroke up to this still shows how it works. */
const LARGE_STROKE = 0.25;
/** Of the stress limit. A rigid support raises the stress at its edge, but seldom by more. */
export const SUPPORT_ALLOWANCE = 1.5;
const MOST_LISTED = 5;

const round = (value: number): number => Number(value.toPrecision(3));
const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function cavityWarning(volumes: readonly number[], length = ''): string {
  const listed =
    volumes.slice(0, MOST_LISTED).map(round).join(', ') +
    (volumes.length > MOST_LISTED ? ', …' : '');
  const count =
    volumes.length === 1
      ? 'a sealed cavity, of volume'
      : `${volumes.length} sealed cavities, of volumes`;
  return `shape: has ${count} ${listed}${length && ` ${length}³`}. It cannot be cast or milled, and a print traps powder or resin there.`;
}

/** What an engineer should know before trusting the figures of a shape that carries its loads. */
export function figureWarnings(
  conditions: Conditions,
  shape: ShapeFindings,
  limits: readonly LimitCheck[],
): string[] {
  const { grid, cases, stressLimit } = conditions;
  const inCase = (name: string): string => (name && cases.length > 1 ? ` in case "${name}"` : '');
  const length = grid.cellSize * Math.max(...grid.cells);
  const [mover, large] = conditions.output
    ? ['input', LARGE_STROKE]
    : ['loads', LARGE_DISPLACEMENT];
  const buckles = bucklingVerdict(shape.cases);
  const warnings = buckles ? [`shape: ${buckles}`] : [];
  for (const [key, figure, most] of UNSURE) {
    const error = shape.error[key] ?? 0;
    if (error <= most) continue;
    warnings.push(
      `resolution: the shape's ${figure} is only known to within ${percent(error)}, ` +
        'since it has features too fine for the analysis. Raise the resolution before you rely on it.',
    );
  }
  for (const { name, maxDisplacement, maxVonMisesAtSupports } of shape.cases) {
    if (maxDisplacement > large * length) {
      warnings.push(
        `${mover}: the part moves by ${round(maxDisplacement)}${inCase(name)}, which is ${percent(maxDisplacement / length)} of its length. ` +
          'The analysis is linear, and holds for small displacements only. Check the loads, the modulus and their units.',
      );
    }
    if (stressLimit && maxVonMisesAtSupports > SUPPORT_ALLOWANCE * stressLimit.max) {
      warnings.push(
        `${stressLimit.path}: next to a support or a point load, where the limit is not applied, the stress reaches ` +
          `${round(maxVonMisesAtSupports)}${inCase(name)}. Check that joint by itself.`,
      );
    }
  }
  for (const { limit, value, max, min, case: name } of limits.filter(({ met }) => !met)) {
    warnings.push(
      `${limit}: is not met. The shape reaches ${Number(value.toPrecision(4))}${inCase(name)}, against a limit of ${min ?? max}.`,
    );
  }
  return warnings;
}
