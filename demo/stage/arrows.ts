import { computed } from '@preact/signals';
import type { Arrow, Point } from '../../src/viewer/viewer.ts';
import { formatQuantity } from '../model/format.ts';
import type { Item } from '../model/items.ts';
import { middleOf } from '../model/placement.ts';
import { centreOf, sidesOf } from '../model/project.ts';
import { inspection, part } from '../state/checks.ts';
import { items, read, units } from '../state/project.ts';
import { palette } from '../state/theme.ts';

/** As a share of the part's diagonal. */
const LENGTH = 0.13;

export interface ForceArrow extends Arrow {
  readonly item: Item;
  readonly label: string;
  /** Its two ends: the one on the region, and the one that carries the label. */
  readonly anchor: Point;
  readonly free: Point;
}

function anchorOf({ members, regionPath }: Item): Point | undefined {
  const [first] = members;
  if (members.length === 1 && !('mesh' in first)) return middleOf(first);
  return inspection.value?.regions.find(({ path }) => path === regionPath)?.centre;
}

export const arrows = computed(() =>
  items.value.flatMap((item): ForceArrow[] => {
    const [bounds, anchor] = [part.value?.bounds, anchorOf(item)];
    const vector = item.vectorPath ? read<number[]>(item.vectorPath) : [];
    const size = Math.hypot(...vector);
    if (!bounds || anchor?.length !== bounds.min.length || vector.length !== anchor.length || !size)
      return [];
    const centre = centreOf(bounds);
    // It stays outside the part: a push ends at its region, and a pull starts there.
    const pushes = vector.reduce((sum, x, axis) => sum + x * (centre[axis] - anchor[axis]), 0) > 0;
    const reach = ((pushes ? -LENGTH : LENGTH) * Math.hypot(...sidesOf(bounds))) / size;
    const free = anchor.map((x, axis) => x + reach * vector[axis]);
    const label = item.role === 'output' ? 'Output' : formatQuantity(size, units.value.force, 4);
    const [tail, tip] = pushes ? [free, anchor] : [anchor, free];
    return [{ item, label, anchor, free, tail, tip, colour: palette.value[item.role] }];
  }),
);
