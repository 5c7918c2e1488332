import { Move } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Viewer } from '../../src/viewer/viewer.ts';
import type { Item } from '../model/items.ts';
import { valueAt } from '../model/paths.ts';
import { shift, snapper, transformed } from '../model/placement.ts';
import { sidesOf } from '../model/project.ts';
import type { Primitive } from '../model/regions.ts';
import { adaptWhenChecked, beginAdaptation } from '../state/adaptation.ts';
import { setMembers } from '../state/members.ts';
import { isPicking, select } from '../state/selection.ts';
import { isOutdated, showsRun } from '../state/session.ts';
import { stagedDimension, stagedPart, stagedProblem } from '../state/staged.ts';
import { markers, type Marker } from './markers.ts';
import { useOnStage } from './on-stage.ts';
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

/** Shifts a load from where `marker` had it, and keeps its middle within the part's box. */
function moveLoad({ item, anchor }: Marker, offset: number[], drag?: object): void {
  const bounds = stagedPart.value?.bounds;
  if (!bounds) return;
  beginAdaptation();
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

/** A support, a pressure and a bearing load belong to their faces. */
function isMovable({ path, role, kind = 'force', members }: Item): boolean {
  if (role === 'support' || valueAt(stagedProblem.value, `${path}.at`)) return false;
  const isPlaced = members.every((member) => !('mesh' in member || 'surface' in member));
  return stagedDimension.value === 2 && isPlaced && (kind === 'force' || kind === 'torque');
}

function ForceLabel({ view, marker }: { view: Viewer; marker: Marker }): JSX.Element {
  const drag = useRef<{ marker: Marker; from: number[]; moved?: boolean }>(undefined);
  void viewpoint.value;
  const element = useOnStage<HTMLButtonElement>(
    view.project(marker.free),
    view.project(marker.anchor),
  );
  const style = {
    borderColor: marker.colour,
    // It may lie over the face that is to be picked.
    pointerEvents: isPicking.value ? 'none' : undefined,
  };
  const { item, label } = marker;
  if (!isMovable(item)) {
    return (
      <button
        type="button"
        ref={element}
        class="force"
        disabled={showsRun.value && isOutdated.value}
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
      ref={element}
      class="force movable"
      style={style}
      title="Drag, or use the arrow keys"
      aria-label={`Move ${item.title}, ${label}`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { marker, from: planePoint(view, event) };
      }}
      onPointerMove={(event) => {
        const held = drag.current;
        if (!held) return;
        held.moved = true;
        moveLoad(
          held.marker,
          planePoint(view, event).map((x, axis) => x - held.from[axis]),
          held,
        );
      }}
      onLostPointerCapture={() => {
        if (drag.current?.moved) adaptWhenChecked();
        drag.current = undefined;
      }}
      onKeyDown={(event) => {
        const [step, bounds] = [KEY_STEPS[event.key], stagedPart.value?.bounds];
        if (!step || !bounds) return;
        event.preventDefault();
        moveLoad(
          marker,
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
      {markers.value.map((marker) => (
        <ForceLabel key={marker.item.path} view={view} marker={marker} />
      ))}
    </>
  );
}
