import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** In pixels. */
const MARGIN = 4;

/** In heights of a label: the moves up or down that are tried, in turn, to get it clear of others. */
const SHIFTS = [0, 1, -1, 2, -2];

/** What is on the stage already: its bars, and the labels before this one. */
function obstaclesOf(label: HTMLElement, stage: HTMLElement): HTMLElement[] {
  const labels = [...stage.querySelectorAll<HTMLElement>('.force, .pin')];
  return [
    ...labels.slice(0, labels.indexOf(label)),
    ...stage.querySelectorAll<HTMLElement>('.float'),
  ];
}

function overlaps(
  left: number,
  top: number,
  [width, height]: number[],
  other: HTMLElement,
): boolean {
  const { offsetLeft: x, offsetTop: y, offsetWidth, offsetHeight } = other;
  return left < x + offsetWidth && x < left + width && top < y + offsetHeight && y < top + height;
}

/**
 * Places an element just beyond the pixel `at`, as seen from the pixel `from`, and as near to that
 * as it can be while it is whole on the stage and covers no other.
 */
export function useOnStage<T extends HTMLElement>(
  at: number[],
  from: number[],
): RefObject<T | null> {
  const element = useRef<T>(null);
  useLayoutEffect(() => {
    const { current } = element;
    if (!current?.parentElement) return;
    const size = [current.offsetWidth, current.offsetHeight];
    const room = [current.parentElement.clientWidth, current.parentElement.clientHeight];
    const distance = Math.hypot(at[0] - from[0], at[1] - from[1]) || 1;
    const within = (x: number, axis: number): number =>
      Math.max(MARGIN, Math.min(x, room[axis] - size[axis] - MARGIN));
    const [left, wanted] = at.map((x, axis) =>
      within(x + ((x - from[axis]) / distance) * (size[axis] / 2 + 5) - size[axis] / 2, axis),
    );
    const obstacles = obstaclesOf(current, current.parentElement);
    const top = SHIFTS.map((shift) => within(wanted + shift * (size[1] + 2), 1)).find(
      (top) => !obstacles.some((other) => overlaps(left, top, size, other)),
    );
    Object.assign(current.style, { left: `${left}px`, top: `${top ?? wanted}px` });
  });
  return element;
}
