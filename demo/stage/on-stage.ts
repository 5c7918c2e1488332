import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** In pixels. */
const MARGIN = 4;

/**
 * Places an element just beyond the pixel `at`, as seen from the pixel `from`, and as near to that
 * as it can be while it is whole on the stage.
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
    const [left, top] = at.map((x, axis) => {
      const wanted = x + ((x - from[axis]) / distance) * (size[axis] / 2 + 5) - size[axis] / 2;
      return `${Math.max(MARGIN, Math.min(wanted, room[axis] - size[axis] - MARGIN))}px`;
    });
    Object.assign(current.style, { left, top });
  });
  return element;
}
