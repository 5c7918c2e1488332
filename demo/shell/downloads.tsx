import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import type { KeptRun } from '../model/runs.ts';
import { savePicture } from '../stage/picture.ts';
import { viewer } from '../stage/scene.ts';
import { complain } from '../state/desk.ts';
import { saveProject, saveResultFile } from '../state/saving.ts';
import { isOutdated, shownRun } from '../state/session.ts';

function Entry({
  title,
  type,
  save,
}: {
  title: string;
  type: string;
  save: () => Promise<void>;
}): JSX.Element {
  return (
    <button
      type="button"
      popovertarget="downloads"
      popovertargetaction="hide"
      onClick={() => void save().catch(complain)}
    >
      {title} <span>{type}</span>
    </button>
  );
}

function filesOf({ of, record }: KeptRun): Record<string, string> {
  const { physics } = of.problem;
  if (!('grid' in record)) return { 'switches.csv': 'Switching times', 'plot.svg': 'Plot' };
  return {
    'report.html': 'Report',
    ...(record.grid.cells.length === 3
      ? { 'design.stl': 'Shape', 'design.3mf': 'For a slicer' }
      : { 'design.svg': 'Shape', 'design.dxf': 'For a cutter' }),
    'design.step': 'CAD solid',
    ...((physics === 'elasticity' || physics === 'mechanism') && {
      'design.inp': 'For CalculiX or Abaqus',
    }),
    'design.vti': 'Fields for ParaView',
    'design.npy': 'Cells for NumPy',
  };
}

export function Downloads(): JSX.Element {
  const run = shownRun.value;
  const files: Record<string, string> = run
    ? { ...filesOf(run), 'result.json': 'Record of the run' }
    : {};
  return (
    <>
      <button type="button" class="button" popovertarget="downloads">
        <Download size={16} aria-hidden />
        <span>Download</span>
      </button>
      <div id="downloads" class="menu float" popover="auto">
        <p class="aside">
          {run ? `Run ${run.number}` : 'A finished run has files to download'}
          {run && isOutdated.value && ', with its own set-up'}
        </p>
        {Object.entries(files).map(([name, title]) => (
          <Entry
            key={name}
            title={title}
            type={name.split('.')[1].toUpperCase()}
            save={() => saveResultFile(name)}
          />
        ))}
        {viewer.value && <Entry title="Picture" type="PNG" save={savePicture} />}
        <hr />
        <p class="aside">The set-up that you are editing</p>
        <Entry title="Project" type="ZIP" save={saveProject} />
      </div>
    </>
  );
}
