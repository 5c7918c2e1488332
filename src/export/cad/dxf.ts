import { decimalsOf } from '../decimals.ts';
import type { Span } from './arcs.ts';
import type { Profile } from './profile.ts';

const UNIT_CODES: Record<string, number> = { in: 1, mm: 4, cm: 5, m: 6 };
const CLOSED = 1;

type Group = readonly [code: number, value: string | number];

/**
 * The outlines as circles and closed polylines with arcs, holes first so that a cutter frees the
 * part last. It has the form of release 12, which every cutter reads, and says its unit as later ones do.
 */
export function toDxf(profile: Profile, cellSize: number, unit = 'mm'): string {
  const decimals = decimalsOf(cellSize / 100);
  const length = (value: number): string => value.toFixed(decimals);
  const at = ([x, y]: readonly number[]): Group[] => [
    [10, length(x)],
    [20, length(y)],
    [30, 0],
  ];
  const entity = (type: string, ...groups: Group[]): Group[] => [[0, type], [8, 0], ...groups];
  const outline = (spans: readonly Span[]): Group[] => {
    const [{ circle }] = spans;
    if (circle && spans.length === 1) {
      return entity('CIRCLE', ...at(circle.centre), [40, length(circle.radius)]);
    }
    return [
      ...entity('POLYLINE', [66, 1], ...at([0, 0]), [70, CLOSED]),
      ...spans.flatMap(({ from, sweep }) =>
        entity('VERTEX', ...at(from), [42, Math.tan(sweep / 4).toFixed(12)]),
      ),
      ...entity('SEQEND'),
    ];
  };
  const section = (name: string, groups: Group[]): Group[] => [
    [0, 'SECTION'],
    [2, name],
    ...groups,
    [0, 'ENDSEC'],
  ];
  const groups: Group[] = [
    [999, 'Hewn design'],
    ...section('HEADER', [
      [9, '$ACADVER'],
      [1, 'AC1009'],
      [9, '$INSUNITS'],
      [70, UNIT_CODES[unit]],
      [9, '$MEASUREMENT'],
      [70, Number(unit !== 'in')],
    ]),
    ...section('ENTITIES', profile.flat().reverse().flatMap(outline)),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join('');
}
