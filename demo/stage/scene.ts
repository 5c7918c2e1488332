import { computed, effect, signal, untracked } from '@preact/signals';
import type { Viewer } from '../../src/viewer/viewer.ts';
import { COLOURINGS } from '../model/colourings.ts';
import { placed, solidOf } from '../model/placement.ts';
import { bodyOf, isFlatBox, withBody } from '../model/regions.ts';
import { part } from '../state/checks.ts';
import { drawn, exaggeration } from '../state/drawing.ts';
import { setMembers } from '../state/members.ts';
import { gizmoMode, selectedItem, selection } from '../state/selection.ts';
import { mode } from '../state/session.ts';
import { stagedDimension, stagedInspection, stagedItems, stagedPart } from '../state/staged.ts';
import { palette, shapePalette } from '../state/theme.ts';
import { markers, remotePoints } from './markers.ts';

export const viewer = signal<Viewer>();
/** Changes whenever the camera moves, for what is laid over the canvas. */
export const viewpoint = signal(0);

/** The primitive that has the gizmo. */
export const gripped = computed(() => {
  const [item, index] = [selectedItem.value, selection.value?.member ?? -1];
  const member = item?.members[index];
  const body = member && bodyOf(member);
  if (!item || !body || 'mesh' in body || mode.value !== 'setup') return undefined;
  const canTurn = 'cylinder' in body;
  return {
    item,
    index,
    body,
    canTurn,
    mode: gizmoMode.value === 'rotate' && !canTurn ? 'translate' : gizmoMode.value,
  };
});

const showsShape = computed(() => mode.value !== 'setup' && drawn.value !== undefined);
const isPainted = computed(() => Boolean(drawn.value?.colouring));

function showRegions(view: Viewer): void {
  const colours = palette.value;
  const { regions = [], domainCells = 0 } = stagedInspection.value ?? {};
  const marks = regions.flatMap(({ path, shape, count }) => {
    const role = stagedItems.peek().find(({ regionPath }) => regionPath === path)?.role;
    const opacity = role === 'clear' || count > domainCells / 2 ? 0.3 : 1;
    return role ? [{ shape, opacity, colour: colours[role] }] : [];
  });
  view.contents.showMarks(showsShape.value ? [] : marks.sort((a, b) => b.opacity - a.opacity));
}

/** Beside a result the cells of regions would hide it, so supports and obstacles show as solids. */
function showSolids(view: Viewer): void {
  // They would tint a field, whose colours must be those of its legend.
  if (showsShape.value && isPainted.value) return view.contents.showSolids([]);
  const solids = stagedItems.value.flatMap(({ role, members }) =>
    members.flatMap((member) => {
      const isShown =
        isFlatBox(member) || (showsShape.value && (role === 'support' || role === 'clear'));
      const body = bodyOf(member);
      return isShown && !('mesh' in body) ? [solidOf(body, palette.value[role])] : [];
    }),
  );
  view.contents.showSolids(solids);
}

function showShape(view: Viewer): void {
  const { shape, colouring = '' } = (showsShape.value && drawn.value) || {};
  const colours = palette.value;
  const ramp = COLOURINGS[colouring]?.ramp ?? [colours.ground, colours.flatShape];
  view.contents.showShape(shape, shapePalette(stagedDimension.value), ramp);
}

function showGizmo(view: Viewer): void {
  const [held, bounds] = [gripped.value, part.value?.bounds];
  if (!held || !bounds) return view.grip(undefined);
  const { item, index, body, mode } = held;
  view.grip({
    mode,
    solid: solidOf(body, palette.value[item.role]),
    onPlace: (matrix) =>
      setMembers(
        item,
        item.members.with(index, withBody(item.members[index], placed(body, matrix, bounds))),
      ),
  });
}

/** Keeps the viewer in step with the studio, until the returned function is called. */
export function followStudio(view: Viewer): () => void {
  // Glyphs are sized to the part, so they wait until the viewer has it.
  const framed = signal('');
  const afterPart = (show: () => void): (() => void) => effect(() => void (framed.value && show()));
  view.addEventListener('viewchange', () => (viewpoint.value = viewpoint.peek() + 1));
  view.alsoFramed = () => untracked(remotePoints);
  const stops = [
    effect(() => {
      const staged = stagedPart.value;
      if (!staged) return;
      view.contents.showPart(staged, palette.value, !showsShape.value);
      const extent = JSON.stringify(staged.bounds);
      if (extent !== framed.peek()) view.frame();
      framed.value = extent;
    }),
    afterPart(() =>
      view.contents.showArrows(
        markers.value.flatMap(({ arrows, colour }) =>
          arrows.map((arrow) => ({ ...arrow, colour })),
        ),
      ),
    ),
    afterPart(() => showSolids(view)),
    afterPart(() => showGizmo(view)),
    afterPart(() => showRegions(view)),
    afterPart(() => showShape(view)),
    effect(() => view.contents.exaggerate(exaggeration.value)),
  ];
  return () => stops.forEach((stop) => stop());
}
