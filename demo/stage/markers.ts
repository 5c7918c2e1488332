import { computed } from '@preact/signals';
import type { Bounds, Point } from '../../src/viewer/viewer.ts';
import { AXES, formatQuantity } from '../model/format.ts';
import * as glyphs from '../model/glyphs.ts';
import { caughtBy, type Item } from '../model/items.ts';
import { actsOnBody, caseOf, casesOf } from '../model/loads.ts';
import { valueAt } from '../model/paths.ts';
import { middleOf } from '../model/placement.ts';
import { centreOf, sidesOf } from '../model/project.ts';
import { bodyOf } from '../model/regions.ts';
import { holdOf } from '../model/supports.ts';
import { labelsOf } from '../model/units.ts';
import { stagedInspection, stagedItems, stagedPart, stagedProblem } from '../state/staged.ts';
import { palette } from '../state/theme.ts';
import { caseInView } from '../state/view.ts';

/** As a share of the part's diagonal. */
const LENGTH = 0.13;

/** How a load, a port, a limit or a support shows on the part. */
export interface Marker extends glyphs.Glyph {
  readonly item: Item;
  readonly label: string;
  readonly colour: string;
}

type Labelled = glyphs.Glyph & Pick<Marker, 'label'>;

const units = computed(() => labelsOf(stagedProblem.value));
const read = <T>(path: string): T => valueAt(stagedProblem.value, path) as T;

function remotePointOf({ path }: Item): Point | undefined {
  const at = read<unknown>(`${path}.at`);
  return Array.isArray(at) ? (at as Point) : undefined;
}

function middleOfRegion(item: Item): Point | undefined {
  const [first] = item.members;
  const isPrimitive = item.members.length === 1 && !('mesh' in first) && !('surface' in first);
  return isPrimitive ? middleOf(first) : caughtBy(item, stagedInspection.value)?.centre;
}

export function anchorOf(item: Item): Point | undefined {
  return remotePointOf(item) ?? middleOfRegion(item);
}

/** The line from a remote point to the region that takes its load. */
function linksOf(item: Item): glyphs.Glyph['arrows'] {
  const [tail, tip] = [remotePointOf(item), middleOfRegion(item)];
  return tail && tip && tail.join() !== tip.join() ? [{ tail, tip, isLeader: true }] : [];
}

function axisOf({ members }: Item, dimension: number): number[] | undefined {
  if (dimension === 2) return [0, 0, 1];
  const round = members.map(bodyOf).find((body) => 'cylinder' in body)?.cylinder;
  return round && sidesOf({ min: round.from, max: round.to });
}

/** A number turns about z, and a direction such as `-z` is one unit long. */
function vectorOf(size: string | number | number[], dimension: number): number[] {
  if (typeof size === 'object') return size;
  if (typeof size === 'number') return [0, 0, size];
  const along = (axis: string): number =>
    size[1].toLowerCase() === axis ? Number(`${size[0]}1`) : 0;
  return AXES.slice(0, dimension).map(along);
}

function loadGlyph(item: Item, bounds: Bounds, length: number, rank: number): Labelled | undefined {
  const { kind = item.role === 'output' ? 'direction' : 'force' } = item;
  const given = read<string | number | number[] | undefined>(`${item.path}.${kind}`) ?? [];
  const [middle, dimension] = [centreOf(bounds), bounds.min.length];
  const vector = vectorOf(given, dimension);
  const size = Math.hypot(...vector);
  const anchor = actsOnBody(item.kind)
    ? glyphs.stepped(middle, [1, 0], rank * length)
    : anchorOf(item);
  if (!size || anchor?.length !== dimension) return undefined;
  const labelled = (glyph: glyphs.Glyph, unit: string, value = size): Labelled => ({
    ...glyph,
    label: formatQuantity(value, unit, 4),
  });
  const { force, stress, moment, acceleration } = units.value;
  if (kind === 'torque') return labelled(glyphs.torque(anchor, vector, length), moment);
  if (kind === 'pressure') {
    const footholds = caughtBy(item, stagedInspection.value)?.footholds ?? [];
    if (footholds.length === 0) return undefined;
    return labelled(glyphs.pressure(footholds, vector[2], length), stress, vector[2]);
  }
  if (vector.length !== dimension) return undefined;
  switch (kind) {
    case 'bearing':
      return labelled(glyphs.bearing(anchor, vector, length, axisOf(item, dimension)), force);
    case 'gravity':
      return { ...glyphs.field(anchor, vector, length), label: 'Gravity' };
    case 'acceleration':
      return labelled(glyphs.field(anchor, vector, length), acceleration);
    case 'direction':
      return { ...glyphs.force(anchor, vector, length, middle), label: 'Output' };
    case 'force':
      return labelled(glyphs.force(anchor, vector, length, middle), force);
  }
}

/** What a mass, a limit or a support says of itself. */
function wordsOf({ path, role }: Item, dimension: number): string {
  if (role === 'support') return path.startsWith('supports') ? holdOf(read(path), dimension) : '';
  if (role === 'limit') return `≤ ${formatQuantity(read(`${path}.max`), units.value.length, 4)}`;
  return formatQuantity(read(`${path}.mass`), units.value.mass, 4);
}

function pointerGlyph(
  item: Item,
  bounds: Bounds,
  length: number,
  others: Marker[],
): Labelled | undefined {
  const [anchor, label] = [anchorOf(item), wordsOf(item, bounds.min.length)];
  if (anchor?.length !== bounds.min.length || !label) return undefined;
  const taken = others.map(({ free }) => free);
  return { ...glyphs.pointer(anchor, length, taken), label };
}

/** In the order in which they get their places. */
const MARKED = ['load', 'output', 'limit', 'support'];

export const markers = computed(() => {
  const bounds = stagedPart.value?.bounds;
  const placed: Marker[] = [];
  if (!bounds) return placed;
  const length = LENGTH * Math.hypot(...sidesOf(bounds));
  const hasCases = casesOf(stagedProblem.value).length > 1;
  for (const item of MARKED.flatMap((role) =>
    stagedItems.value.filter((each) => each.role === role),
  )) {
    const name = item.kind && hasCases ? caseOf(read(item.path)) : undefined;
    // A field or a deformation belongs to one case, and stands with the loads of that alone.
    if (name !== undefined && name !== (caseInView.value ?? name)) continue;
    const rank = placed.filter((other) => actsOnBody(other.item.kind)).length;
    const glyph = /^(limits|supports|sinks|convection|masses)/.test(item.path)
      ? pointerGlyph(item, bounds, length, placed)
      : loadGlyph(item, bounds, length, rank);
    if (!glyph) continue;
    const label = name === undefined ? glyph.label : `${glyph.label} · ${name}`;
    const arrows = [...glyph.arrows, ...linksOf(item)];
    placed.push({ ...glyph, arrows, label, item, colour: palette.value[item.role] });
  }
  return placed;
});

/** The ends of what acts away from the part. */
export function remotePoints(): Point[] {
  return markers.value.flatMap(({ item, anchor, free }) =>
    remotePointOf(item) ? [anchor, free] : [],
  );
}
