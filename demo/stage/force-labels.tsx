import { Move } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Viewer } from '../../src/viewer/viewer.ts';
import { shift, snapper, transformed } from '../model/placement.ts';
import { sidesOf, type Primitive } from '../model/project.ts';
import { dimension, part } from '../state/checks.ts';
import { adaptWhenChecked, select, setMembers } from '../state/editing.ts';
import { arrows, type ForceArrow } from './arrows.ts';
import { planePoint } from './pointer.ts';
import { viewpoint } from './scene.ts';

const KEY_STEPS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** As a share of the part's longest side. */
const KEY_STEP = 0.025;

/** Shifts a load from where `arrow` had it, and keeps its middle within the part's box. */
function moveLoad({ item, anchor }: ForceArrow, offset: number[], drag?: object): void {
  const bounds = part.value?.bounds;
  if (!bounds) return;
  const within = offset
    .map(snapper(bounds))
    .map((x, axis) =>
      Math.min(Math.max(x, bounds.min[axis] - anchor[axis]), bounds.max[axis] - anchor[axis]),
    );
  setMembers(
    item,
    item.members.map((member) => transformed(member as Primitive, shift(within))),
    [],
    drag,
  );
}

function ForceLabel({ view, arrow }: { view: Viewer; arrow: ForceArrow }): JSX.Element {
  const drag = useRef<{ arrow: ForceArrow; from: number[]; moved?: boolean }>(undefined);
  void viewpoint.value;
  const [[x, y], [fromX, fromY]] = [view.project(arrow.free), view.project(arrow.anchor)];
  const length = Math.hypot(x - fromX, y - fromY) || 1;
  // The label sits just beyond the arrow's end.
  const beyond = [x - fromX, y - fromY].map(
    (along) => `calc(${(50 * along) / length - 50}% + ${(5 * along) / length}px)`,
  );
  const style = {
    left: `${x}px`,
    top: `${y}px`,
    translate: beyond.join(' '),
    borderColor: arrow.colour,
  };
  const { item, label } = arrow;
  if (dimension.value === 3 || item.members.some((member) => 'mesh' in member)) {
    return (
      <button
        type="button"
        class="force"
        style={style}
        aria-label={`Edit ${item.title}, ${label}`}
        onClick={() => select(item.path)}
      >
        {label}
      </button>
    );
  }
  return (
    <button
      type="button"
      class="force movable"
      style={style}
      title="Drag, or use the arrow keys"
      aria-label={`Move ${item.title}, ${label}`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { arrow, from: planePoint(view, event) };
      }}
      onPointerMove={(event) => {
        const held = drag.current;
        if (!held) return;
        held.moved = true;
        moveLoad(
          held.arrow,
          planePoint(view, event).map((x, axis) => x - held.from[axis]),
          held,
        );
      }}
      onLostPointerCapture={() => {
        if (drag.current?.moved) adaptWhenChecked();
        drag.current = undefined;
      }}
      onKeyDown={(event) => {
        const [step, bounds] = [KEY_STEPS[event.key], part.value?.bounds];
        if (!step || !bounds) return;
        event.preventDefault();
        moveLoad(
          arrow,
          step.map((sign) => sign * KEY_STEP * Math.max(...sidesOf(bounds))),
        );
      }}
      onKeyUp={({ key }) => key in KEY_STEPS && adaptWhenChecked()}
    >
      <Move size={12} aria-hidden />
      {label}
    </button>
  );
}

export function ForceLabels({ view }: { view: Viewer }): JSX.Element {
  return (
    <>
      {arrows.value.map((arrow) => (
        <ForceLabel key={arrow.item.path} view={view} arrow={arrow} />
      ))}
    </>
  );
}
