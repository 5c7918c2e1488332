import { effect } from '@preact/signals';
import type { Viewer } from '../../src/viewer/viewer.ts';
import { snapper } from '../model/placement.ts';
import { sidesOf } from '../model/project.ts';
import { adaptWhenChecked, beginAdaptation } from '../state/adaptation.ts';
import { faceAt } from '../state/checks.ts';
import { complain, newestOnly } from '../state/desk.ts';
import { faceOptions, setMembers, toggleFace } from '../state/members.ts';
import { itemAt, items } from '../state/project.ts';
import { isPicking, selectedItem, tool } from '../state/selection.ts';
import { stagedDimension, stagedPart } from '../state/staged.ts';
import { palette } from '../state/theme.ts';

/** In pixels. A press that moves farther is a drag of the camera. */
const CLICK_SLACK = 5;
/** The brush's radius, as a share of the part's diagonal. */
const BRUSH = 0.025;

/** Where the pointer is on the plane of a 2D part. */
export function planePoint(view: Viewer, event: PointerEvent): number[] {
  const { origin, direction } = view.rayAt(event);
  return [0, 1].map((axis) => origin[axis] - (origin[2] / direction[2]) * direction[axis]);
}

function dab(point: number[], stroke: object): void {
  const [bounds, obstacle] = [
    stagedPart.value?.bounds,
    items.value.find(({ role }) => role === 'clear'),
  ];
  if (!bounds || !obstacle || point.some((x, axis) => x < bounds.min[axis] || x > bounds.max[axis]))
    return;
  const snap = snapper(bounds);
  const [center, radius] = [point.map(snap), snap(BRUSH * Math.hypot(...sidesOf(bounds)))];
  const isCovered = obstacle.members.some(
    (member) =>
      'sphere' in member &&
      Math.hypot(...center.map((x, axis) => x - member.sphere.center[axis])) < radius / 2,
  );
  if (!isCovered)
    setMembers(obstacle, [...obstacle.members, { sphere: { center, radius } }], [], stroke);
}

/** Picks faces and paints obstacles, until the returned function is called. */
export function followPointer(view: Viewer): () => void {
  const listening = new AbortController();
  const listen = (
    type: 'pointerdown' | 'pointermove' | 'pointerup' | 'pointerleave',
    listener: (event: PointerEvent) => void,
  ): void => view.element.addEventListener(type, listener, { signal: listening.signal });
  const isPainting = (): boolean => tool.value === 'paint' && stagedDimension.value === 2;
  const hover = newestOnly();
  let press: PointerEvent | undefined;
  let painted: number[] = [];

  const light = (event?: PointerEvent): void =>
    hover(async () => {
      const item = isPicking.value && selectedItem.value;
      const face = item && event ? await faceAt(view.rayAt(event), faceOptions(item)) : undefined;
      view.contents.highlight(isPicking.value ? face?.positions : undefined, palette.value);
    });

  const pick = async (event: PointerEvent): Promise<void> => {
    const clickedFor = selectedItem.value;
    if (!clickedFor) return;
    const face = await faceAt(view.rayAt(event), faceOptions(clickedFor));
    const item = itemAt(clickedFor.path);
    if (face && item) toggleFace(item, face);
    light();
  };

  const paintTo = (event: PointerEvent, stroke: object): void => {
    const point = planePoint(view, event);
    const from = event === stroke ? point : painted;
    // A fast stroke reports few points, and would leave gaps.
    for (let i = 1; i <= 16; i++)
      dab(
        point.map((x, axis) => from[axis] + ((x - from[axis]) * i) / 16),
        stroke,
      );
    painted = point;
  };

  listen('pointerdown', (event) => {
    press = event.button === 0 ? event : undefined;
    if (!press || !isPainting()) return;
    beginAdaptation();
    view.element.setPointerCapture(event.pointerId);
    paintTo(event, press);
  });
  listen('pointermove', (event) => {
    if (press && isPainting()) paintTo(event, press);
    else if (isPicking.value && event.buttons === 0) light(event);
  });
  listen('pointerleave', () => light());
  listen('pointerup', (event) => {
    const isClick = press && Math.hypot(event.x - press.x, event.y - press.y) < CLICK_SLACK;
    if (press && isPainting()) adaptWhenChecked();
    else if (isClick && isPicking.value && !view.isOverGizmo) pick(event).catch(complain);
    press = undefined;
  });

  const stop = effect(() => {
    view.navigable = !isPainting();
    view.element.style.cursor = isPainting() || isPicking.value ? 'crosshair' : '';
    light();
  });
  return () => {
    stop();
    listening.abort();
  };
}
