import type { Rules } from '../grid/model.ts';

/** The problem's fields that name these rules. */
export function fieldsOf(rules: Rules): string[] {
  const { symmetry, extrude, draw, memberCells, overhang, toolCells, vented } = rules;
  const given = {
    symmetry: symmetry[0],
    extrude,
    sealedCavities: vented,
    toolRadius: toolCells,
    drawDirection: draw,
    draftAngle: draw?.draft,
    minMemberSize: memberCells,
    overhang,
  };
  return Object.entries(given).flatMap(([field, value]) => (value === undefined ? [] : [field]));
}
