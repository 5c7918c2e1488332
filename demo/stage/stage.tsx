import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Viewer } from '../../src/viewer/viewer.ts';
import { awaitedRun } from '../state/browsing.ts';
import { isDrawn } from '../state/drawing.ts';
import { isStaged, stagedProblem } from '../state/staged.ts';
import { isNarrow } from '../state/theme.ts';
import { ForceLabels } from './force-labels.tsx';
import { Legend } from './legend.tsx';
import { CameraBar, ToolBar, Triad } from './overlays.tsx';
import { Pins } from './pins.tsx';
import { followPointer } from './pointer.ts';
import { ProcessNotes } from './process.tsx';
import { followStudio, viewer } from './scene.ts';
import { Trajectory } from './trajectory.tsx';

const CANVAS_NAME = 'The part. Arrow keys pan, Shift and arrow keys turn, plus and minus zoom.';

function PartView(): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const [hasFailed, setFailed] = useState(false);
  useLayoutEffect(() => {
    let view: Viewer;
    try {
      view = new Viewer(container.current as HTMLElement);
    } catch {
      return setFailed(true);
    }
    Object.assign(view.element, { role: 'application', ariaLabel: CANVAS_NAME });
    const stops = [followStudio(view), followPointer(view)];
    viewer.value = view;
    return () => {
      viewer.value = undefined;
      for (const stop of stops) stop();
      view.dispose();
    };
  }, []);
  const view = viewer.value;
  return (
    <>
      <div class="canvas" ref={container} />
      {hasFailed && (
        <p class="empty">
          This browser offers no WebGL 2, so the part cannot be shown. You can still optimize it and
          download the result.
        </p>
      )}
      {view && (
        <>
          <ForceLabels view={view} />
          <Pins view={view} />
          <ToolBar />
          <CameraBar view={view} />
          <ProcessNotes view={view} />
          <Triad view={view} />
          {!isNarrow.value && <Legend />}
        </>
      )}
    </>
  );
}

export function Stage(): JSX.Element {
  return (
    <section
      class="stage"
      aria-label="Stage"
      aria-busy={!isStaged.value || !isDrawn.value || awaitedRun.value !== undefined}
    >
      {stagedProblem.value.physics === 'ode' ? <Trajectory /> : <PartView />}
    </section>
  );
}
