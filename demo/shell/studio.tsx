import { CircleAlert, TriangleAlert, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../controls/buttons.tsx';
import { Dock } from '../dock/dock.tsx';
import { AnalysisDialog } from '../panel/analysis.tsx';
import { Panel } from '../panel/panel.tsx';
import { Comparison } from '../runs/comparison.tsx';
import { Legend } from '../stage/legend.tsx';
import { Stage } from '../stage/stage.tsx';
import { compared } from '../state/browsing.ts';
import { complain, isFiling, notice } from '../state/desk.ts';
import { openFiles } from '../state/opening.ts';
import { redo, undo } from '../state/project.ts';
import { select, tool } from '../state/selection.ts';
import { mode, shownRun } from '../state/session.ts';
import { isNarrow } from '../state/theme.ts';
import { Gallery } from './gallery.tsx';
import { Projects } from './projects.tsx';
import { dialog, TopBar } from './top-bar.tsx';

function onKey(event: KeyboardEvent): void {
  const { target, ctrlKey, metaKey, shiftKey } = event;
  const key = event.key.toLowerCase();
  if (target instanceof HTMLInputElement && target.type !== 'range') return;
  if (key === 'escape' && tool.value !== 'orbit') tool.value = 'orbit';
  else if (key === 'escape') select();
  if (!(ctrlKey || metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || shiftKey) redo();
  else undo();
}

function Messages(): JSX.Element {
  const Icon = notice.value?.kind === 'warning' ? TriangleAlert : CircleAlert;
  return (
    <div class="messages">
      {isFiling.value && (
        <p class="message float" role="status">
          Working on the file…
        </p>
      )}
      {notice.value && (
        <div class={`message float ${notice.value.kind}`} role="alert">
          <Icon size={16} aria-hidden />
          <p>{notice.value.text}</p>
          <Button
            compact
            class="quiet"
            icon={X}
            label="Dismiss"
            onClick={() => (notice.value = undefined)}
          />
        </div>
      )}
    </div>
  );
}

function View(): JSX.Element {
  if (mode.value === 'runs' && shownRun.value && compared.value)
    return <Comparison pair={[shownRun.value, compared.value]} />;
  return (
    <>
      <Stage />
      {isNarrow.value && <Legend />}
      <Dock />
    </>
  );
}

const closeDialog = (): void => (dialog.value = undefined);

export function Studio(): JSX.Element {
  const [isDropping, setDropping] = useState(false);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  const onDragOver = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setDropping(true);
  };
  const onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return setDropping(false);
    event.preventDefault();
    setDropping(false);
    closeDialog();
    openFiles([...event.dataTransfer.files]).catch(complain);
  };
  return (
    <div
      class="studio"
      onDragOver={onDragOver}
      onDrop={onDrop}
      onDragLeave={({ relatedTarget }) => relatedTarget ?? setDropping(false)}
    >
      <TopBar />
      <Panel />
      <main>
        <View />
        <Messages />
      </main>
      {dialog.value === 'gallery' && <Gallery onClose={closeDialog} />}
      {dialog.value === 'projects' && <Projects onClose={closeDialog} />}
      <AnalysisDialog />
      {isDropping && <p class="drop">Drop a STEP, STL, OBJ, 3MF, DXF or SVG file, or a project</p>}
    </div>
  );
}
