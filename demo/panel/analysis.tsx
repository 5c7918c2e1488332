import type { JSX } from 'preact';
import { bytesOf } from '../../src/worker/job.ts';
import { requireReadable } from '../../src/worker/named-files.ts';
import { Button, FileButton } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { Group } from '../controls/layout.tsx';
import { mainFigures } from '../model/figures.ts';
import { analyse, analysis } from '../state/analysis.ts';
import { faults } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { MESH_TYPES } from '../state/opening.ts';
import { shownDesign, start } from '../state/run.ts';
import { design, isBusy, shownRun } from '../state/session.ts';
import { EstimatedError, Figures, Warnings } from './figures.tsx';
import { Findings, Limits } from './findings.tsx';

async function startFrom(file: File): Promise<void> {
  requireReadable(file.name, file.size);
  start({ name: file.name, bytes: await bytesOf(file) });
}

/** What `hewn evaluate` and `hewn run --initial` do. */
export function OwnDesigns(): JSX.Element {
  const waits = isBusy.value || faults.value.length > 0;
  const picking = { waits, accept: MESH_TYPES };
  return (
    <details class="fold">
      <summary>Analyse a part, or start from one</summary>
      <div class="stack">
        <Group label="Analyse as it is">
          <Button label="The solid part" waits={waits} onClick={() => void analyse()} />
          <FileButton
            {...picking}
            label="A redrawn file"
            onFiles={([file]) => void analyse(file)}
          />
        </Group>
        <Group label="Optimize, starting from">
          {design.value && shownRun.value && (
            <Button
              label={`The design of run ${shownRun.value.number}`}
              waits={waits}
              onClick={() => start(shownDesign())}
            />
          )}
          <FileButton
            {...picking}
            label="A file"
            onFiles={([file]) => void startFrom(file).catch(complain)}
          />
        </Group>
      </div>
    </details>
  );
}

export function AnalysisDialog(): JSX.Element | null {
  if (!analysis.value) return null;
  const { of, subject, record, cancel } = analysis.value;
  const close = (): void => {
    cancel();
    analysis.value = undefined;
  };
  return (
    <Dialog class="analysis" title={`Analysis of ${subject}`} onClose={close}>
      {() =>
        record ? (
          <div>
            <div class="section">
              <Warnings warnings={record.warnings} of={of} />
              <Figures figures={mainFigures({ of, record })} />
              <EstimatedError record={record} on="its true geometry" />
            </div>
            <Limits record={record} of={of} />
            <Findings record={record} of={of} />
          </div>
        ) : (
          <p role="status">Analysing…</p>
        )
      }
    </Dialog>
  );
}
