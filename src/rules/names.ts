import type { Rules } from '../grid/model.ts';

/** The problem's fields that name these rules. */
export function fieldsOf({ symmetry, extrude, draw, memberCells, overhang }: Rules): string[] {
  const given = {
    symmetry: symmetry[0],
    extrude,
    drawDirection: draw,
    minMemberSize: memberCells,
    overhang,
  };
  return Object.entries(given).flatMap(([field, value]) => (value === undefined ? [] : [field]));
}
