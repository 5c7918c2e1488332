import type { LimitCheck, ShapeCase } from './record.ts';

type Buckling = ShapeCase & { readonly bucklingFactor: number };

/** The cases in which the shape buckles under its load, or before it yields. The worst is first. */
function bucklingCases(cases: readonly ShapeCase[]): Buckling[] {
  return cases
    .filter((each): each is Buckling => {
      const { bucklingFactor = Infinity, safetyFactor = 0 } = each;
      return bucklingFactor < Math.max(safetyFactor, 1);
    })
    .sort((a, b) => a.bucklingFactor - b.bucklingFactor);
}

/** What must be said first of such a shape, in a sentence without its subject. */
export function bucklingVerdict(cases: readonly ShapeCase[] = []): string | undefined {
  const [worst, ...others] = bucklingCases(cases) as [Buckling?, ...Buckling[]];
  if (!worst) return undefined;
  const { name, bucklingFactor, bucklesOutOfPlane, safetyFactor = 0 } = worst;
  const round = (value: number): number => Number(value.toPrecision(3));
  const when =
    bucklingFactor < 1
      ? `at ${round(100 * bucklingFactor)}% of its load`
      : `at ${round(bucklingFactor)} times its load`;
  return [
    `buckles${bucklesOutOfPlane ? ' out of its plane' : ''} ${when}`,
    cases.length > 1 ? ` in case "${name}"` : '',
    bucklingFactor < safetyFactor ? `, before it yields at ${round(safetyFactor)} times` : '',
    others.length > 0 ? `. Buckling also governs in ${others.length} of its other cases.` : '.',
  ].join('');
}

/** How much of a limit a shape uses up. Above 1 it is not met. */
export function shareUsed({ value, max, min }: LimitCheck): number {
  return min === undefined ? value / max : min / value;
}
