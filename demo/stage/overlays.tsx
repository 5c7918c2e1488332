import { Brush, Maximize } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Viewer } from '../../src/viewer/viewer.ts';
import { Button } from '../controls/buttons.tsx';
import { Segments } from '../controls/choices.tsx';
import { AXES } from '../model/format.ts';
import { gizmoMode, isPicking, select, selectedItem, tool } from '../state/selection.ts';
import { stagedDimension } from '../state/staged.ts';
import { gripped, viewpoint } from './scene.ts';

const GIZMO_MODES = [
  ['translate', 'Move'],
  ['scale', 'Resize'],
  ['rotate', 'Turn'],
] as const;

/** What the pointer does now, and the way out of it. */
export function ToolBar(): JSX.Element | null {
  const isFlat = stagedDimension.value === 2;
  if (isPicking.value) {
    return (
      <div class="tool-bar float">
        <p role="status">
          Click {isFlat ? 'edges, holes or points' : 'faces or bores'} for{' '}
          <b>{selectedItem.value?.title}</b>
        </p>
        <Button label="Done" onClick={() => (tool.value = 'orbit')} />
      </div>
    );
  }
  if (gripped.value) {
    const options = GIZMO_MODES.slice(0, gripped.value.canTurn ? 3 : 2);
    return (
      <div class="tool-bar float">
        <Segments
          label="Gizmo"
          value={gripped.value.mode}
          options={options}
          onChange={(mode) => (gizmoMode.value = mode)}
        />
      </div>
    );
  }
  if (!isFlat) return null;
  const isPainting = tool.value === 'paint';
  const toggle = (): void => {
    select();
    tool.value = isPainting ? 'orbit' : 'paint';
  };
  return (
    <div class="tool-bar float">
      <Button
        class="quiet"
        icon={Brush}
        label="Paint an obstacle"
        pressed={isPainting}
        onClick={toggle}
      />
    </div>
  );
}

export function CameraBar({ view }: { view: Viewer }): JSX.Element {
  return (
    <div class="camera-bar float" role="group" aria-label="Camera">
      {stagedDimension.value === 3 &&
        (
          [
            ['y', 'Front'],
            ['x', 'Side'],
            ['z', 'Top'],
          ] as const
        ).map(([standpoint, label]) => (
          <Button key={label} class="quiet" label={label} onClick={() => view.frame(standpoint)} />
        ))}
      <Button
        compact
        class="quiet"
        icon={Maximize}
        label="Fit the part"
        onClick={() => view.frame()}
      />
    </div>
  );
}

export function Triad({ view }: { view: Viewer }): JSX.Element {
  void viewpoint.value;
  const [x0, y0] = view.project([0, 0, 0]);
  const axes = AXES.slice(0, stagedDimension.value).map((name, axis) => {
    const [x, y] = view.project([0, 0, 0].with(axis, 1));
    return { name, x: x - x0, y: y - y0 };
  });
  // In a parallel projection the squares of the three images add up to twice that of a unit.
  const unit = Math.hypot(...axes.flatMap(({ x, y }) => [x, y])) / Math.SQRT2 || 1;
  return (
    <svg class="triad" viewBox="-36 -36 72 72" aria-hidden>
      {axes
        .filter(({ x, y }) => Math.hypot(x, y) > 0.15 * unit)
        .map(({ name, x, y }) => (
          <g key={name}>
            <line x2={(21 * x) / unit} y2={(21 * y) / unit} />
            <text x={(29 * x) / unit} y={(29 * y) / unit}>
              {name}
            </text>
          </g>
        ))}
    </svg>
  );
}
