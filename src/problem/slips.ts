import { enclose, extentOf, type Bounds } from './block.ts';

/** A mistake in a region's coordinates. */
interface Slip {
  /** Ends the sentence "It would fit …". */
  readonly remedy: string;
  readonly undo: (point: readonly number[]) => number[];
  /** Whether it only scales. */
  readonly isOfUnits?: boolean;
}

function unitSlips(factor: number, small: string, large: string): Slip[] {
  return [
    { verb: 'multiplied', by: factor, own: large, other: small },
    { verb: 'divided', by: 1 / factor, own: small, other: large },
  ].map(({ verb, by, own, other }) => ({
    remedy: `if ${verb} by ${factor}: is it in ${own} and the domain in ${other}?`,
    undo: (point) => point.map((c) => c * by),
    isOfUnits: true,
  }));
}

const UNITS = [
  ...unitSlips(25.4, 'millimetres', 'inches'),
  ...unitSlips(1000, 'millimetres', 'metres'),
];

const SLIPS: Record<number, Slip[]> = {
  2: [...UNITS, { remedy: 'with x and y swapped', undo: ([x, y]) => [y, x] }],
  3: [
    ...UNITS,
    { remedy: 'with y and z swapped', undo: ([x, y, z]) => [x, z, y] },
    { remedy: 'with x and y swapped', undo: ([x, y, z]) => [y, x, z] },
    { remedy: 'with x and z swapped', undo: ([x, y, z]) => [z, y, x] },
    {
      remedy: 'if turned about x: has it y up, and the domain z?',
      undo: ([x, y, z]) => [x, -z, y],
    },
    {
      remedy: 'if turned about x: has it z up, and the domain y?',
      undo: ([x, y, z]) => [x, z, -y],
    },
  ],
};

/** Of the domain's side. A coordinate this near one of its bounds was meant to be on it. */
const ON_BOUND = 1e-3;

function undone({ min, max }: Bounds, { undo }: Slip): Bounds {
  return enclose([min, max].map(undo).map((point) => ({ min: point, max: point })));
}

function reachOf({ min, max }: Bounds): number {
  return Math.max(...[...min, ...max].map(Math.abs));
}

export function overlap(a: Bounds, b: Bounds, slack: number): boolean {
  return a.min.every((low, k) => low <= b.max[k] + slack && a.max[k] >= b.min[k] - slack);
}

function isInside(a: Bounds, b: Bounds, slack: number): boolean {
  return a.min.every((low, k) => low >= b.min[k] - slack && a.max[k] <= b.max[k] + slack);
}

/** How many of the domain's bounds the region has too. Zero is the same in all units, and no sign. */
function sharedBounds(region: Bounds, domain: Bounds): number {
  return extentOf(domain).flatMap((side, k) =>
    [domain.min[k], domain.max[k]].filter(
      (bound) =>
        Math.abs(bound) > side / 10 &&
        [region.min[k], region.max[k]].some((c) => Math.abs(c - bound) < ON_BOUND * side),
    ),
  ).length;
}

/** The slip that would bring a region that selects nothing onto the domain, if there is one. */
export function slipOfMiss(region: Bounds, domain: Bounds, slack: number): string | undefined {
  const isAway = !overlap(region, domain, slack / 2);
  const likely = SLIPS[domain.min.length].find((slip) => {
    const moved = undone(region, slip);
    if (!slip.isOfUnits) return isAway && isInside(moved, domain, slack);
    // Anything shrunk far enough lands on a domain at the origin, so the sizes must be alike too.
    const ratio = reachOf(moved) / reachOf(domain);
    return ratio > 0.2 && ratio < 2 && overlap(moved, domain, slack);
  });
  return slipOfHit(region, domain, slack) ?? likely?.remedy;
}

/**
 * The same for a region that does select something, which takes more evidence: it must then lie
 * within the domain, and on more of its bounds than it does now.
 */
export function slipOfHit(region: Bounds, domain: Bounds, slack: number): string | undefined {
  const shared = sharedBounds(region, domain);
  return SLIPS[domain.min.length].find((slip) => {
    const moved = undone(region, slip);
    if (!isInside(moved, domain, slack) || sharedBounds(moved, domain) <= shared) return false;
    return slip.isOfUnits ? shared === 0 : !isInside(region, domain, slack);
  })?.remedy;
}
