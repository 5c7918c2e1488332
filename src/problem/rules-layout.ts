import { cellShape, indexOf, positionOf } from '../grid/grid.ts';
import { finestLevel } from '../grid/levels.ts';
import { Cell, type Rules } from '../grid/model.ts';
import { Ball } from '../rules/ball.ts';
import { findCavities } from '../rules/cavities.ts';
import { strandedCell } from '../rules/levels.ts';
import { fieldsOf } from '../rules/names.ts';
import { RuledSet } from '../rules/ruled-set.ts';
import { forEachLine, isPresent, mirrorImages, Site, sitesOf } from '../rules/sites.ts';
import { blockAround, forEachInBlock, pointAt } from './block.ts';
import type { Layout } from './layout.ts';
import { AXIS_NAMES, formatCount, formatList, formatPoint, refuse } from './messages.ts';

/** Of the domain. Less than this may be lost to the rounding of a surface, and is not worth a word. */
const NOTABLE_SHARE = 0.05;

function placeOf({ grid }: Layout, cell: number): string {
  const centre = positionOf(cellShape(grid), cell).map((at) => at + 0.5);
  return formatPoint(pointAt(grid, centre));
}

/** Whether a cell, or one that touches it, passes a test. */
function isNear({ grid }: Layout, cell: number, test: (cell: number) => boolean): boolean {
  const shape = cellShape(grid);
  let found = false;
  forEachInBlock(blockAround(shape, cell), (x, y, z) => (found ||= test(indexOf(shape, x, y, z))));
  return found;
}

/** A kept cell may lack an image only by the rounding of a surface to cells. */
function checkMirrors(layout: Layout, sites: Uint8Array, { symmetry }: Rules): void {
  for (const axis of symmetry) {
    const name = AXIS_NAMES[axis];
    let unmatched = 0;
    mirrorImages(cellShape(layout.grid), sites, axis).forEach((image, cell) => {
      if (sites[cell] !== Site.forced || isPresent(sites[image])) return;
      const inVoid = sites[image] === Site.void;
      const excuses = (other: number): boolean =>
        inVoid ? sites[other] === Site.forced : isPresent(sites[other]);
      if (isNear(layout, image, excuses)) return void unmatched++;
      const cause = `the mirror image along ${name} of the kept cell at ${placeOf(layout, cell)}`;
      refuse('symmetry', `${cause} lies ${inVoid ? 'in keepVoid' : 'outside the domain'}`);
    });
    if (unmatched === 0) continue;
    const cause = `the images along ${name} of ${formatCount(unmatched)} kept cells`;
    layout.warn('symmetry', `${cause} just miss the domain; those cells stay, without an image`);
  }
}

function checkExtrusion(layout: Layout, sites: Uint8Array, axis: number): void {
  forEachLine(cellShape(layout.grid), axis, (line) => {
    const kept = line.find((cell) => sites[cell] === Site.forced);
    if (kept === undefined || !line.some((cell) => sites[cell] === Site.void)) return;
    const place = placeOf(layout, kept);
    refuse(
      'extrude',
      `the kept cell at ${place} is in line with keepVoid along ${AXIS_NAMES[axis]}`,
    );
  });
}

function checkDraw(layout: Layout, { draw, sites }: RuledSet): void {
  draw?.below.forEach((below, cell) => {
    if (sites[cell] !== Site.forced || sites[below] !== Site.void) return;
    const cause = `kept material covers keepVoid at ${placeOf(layout, below)}`;
    refuse('drawDirection', `${cause}, so the mould could not leave`);
  });
}

function checkMember(layout: Layout, sites: Uint8Array, rules: Rules): void {
  const domain = sites.map((site) => Number(isPresent(site)));
  if (new Ball(layout.grid, rules).gapsIn(domain).includes(0)) return;
  refuse('minMemberSize', 'is more than the domain is thick, anywhere');
}

function checkCavities(layout: Layout, { shape, sites }: RuledSet): void {
  const air = sites.map((site) => Number(site !== Site.forced));
  for (const { cells } of findCavities(shape, air)) {
    const hollow = cells.find((cell) => layout.cells[cell] === Cell.outside);
    if (hollow === undefined) continue;
    const cause = `kept material encloses the void at ${placeOf(layout, hollow)}`;
    refuse('sealedCavities', `is false, but ${cause}. Lead a hole to it with keepVoid`);
  }
}

function checkRoom(layout: Layout, set: RuledSet, rules: Rules): void {
  const { cells, warn } = layout;
  const fields = fieldsOf(rules);
  const field = fields[fields.length - 1];
  const others = fields.length > 1 ? `with ${formatList(fields.slice(0, -1), 'and')}, ` : '';
  const stranded = strandedCell(finestLevel(layout), set);
  if (stranded !== undefined) {
    const place = placeOf(layout, stranded);
    refuse(field, `${others}no material can join the kept cell at ${place} to the rest`);
  }
  const count = (flags: Uint8Array): number =>
    flags.reduce((sum, flag) => sum + Number(flag > 0), 0);
  const lost = 1 - count(set.usable) / count(cells);
  if (lost > NOTABLE_SHARE) {
    warn(field, `${others}${Math.round(100 * lost)}% of the domain can never be solid`);
  }
  if (!set.waived.includes(1)) return;
  const cause = `nothing in the domain can hold up ${formatCount(count(set.waived))} kept cells`;
  const place = placeOf(layout, set.waived.indexOf(1));
  warn('overhang', `${cause}, as at ${place}; they need supports in the print`);
}

/** Refuses rules that contradict the regions, and keeps the cells that the kept ones force. */
export function layRules(layout: Layout, rules: Rules): void {
  const level = finestLevel(layout);
  const sites = sitesOf(level, rules);
  checkMirrors(layout, sites, rules);
  if (rules.extrude !== undefined) checkExtrusion(layout, sites, rules.extrude);
  if (rules.memberCells) checkMember(layout, sites, rules);
  const set = new RuledSet(level, rules);
  checkDraw(layout, set);
  if (rules.vented) checkCavities(layout, set);
  checkRoom(layout, set, rules);
  set.sites.forEach((site, cell) => site === Site.forced && (layout.cells[cell] = Cell.kept));
}
