import { computed } from '@preact/signals';
import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Project } from '../model/project.ts';
import { savePicture } from '../stage/picture.ts';
import { viewer } from '../stage/scene.ts';
import { dimension } from '../state/checks.ts';
import { complain } from '../state/desk.ts';
import { problem } from '../state/project.ts';
import { saveProject, saveResultFile } from '../state/saving.ts';
import { session } from '../state/session.ts';

const hasResult = computed(() => session.value?.result !== undefined);

function Entry({
  title,
  type,
  enabled,
  save,
}: {
  title: string;
  type: string;
  enabled: boolean;
  save: () => Promise<void>;
}): JSX.Element {
  return (
    <button
      type="button"
      popovertarget="downloads"
      popovertargetaction="hide"
      disabled={!enabled}
      onClick={() => void save().catch(complain)}
    >
      {title} <span>{type}</span>
    </button>
  );
}

function filesOf({ physics }: Project['problem']): Record<string, string> {
  if (physics === 'ode') return { 'switches.csv': 'Switching times', 'plot.svg': 'Plot' };
  return {
    'report.html': 'Report',
    ...(dimension.value === 3
      ? { 'design.stl': 'Shape', 'design.3mf': 'For a slicer' }
      : { 'design.svg': 'Shape' }),
    ...((physics === 'elasticity' || physics === 'mechanism') && {
      'design.inp': 'For CalculiX or Abaqus',
    }),
    'design.vti': 'Fields for ParaView',
    'design.npy': 'Cells for NumPy',
  };
}

export function Downloads(): JSX.Element {
  const files = filesOf(problem.value);
  return (
    <>
      <button type="button" class="button" popovertarget="downloads">
        <Download size={16} aria-hidden />
        <span>Download</span>
      </button>
      <div id="downloads" class="menu float" popover="auto">
        {Object.entries({ ...files, 'result.json': 'Record of the run' }).map(([name, title]) => (
          <Entry
            key={name}
            title={title}
            type={name.split('.')[1].toUpperCase()}
            enabled={hasResult.value}
            save={() => saveResultFile(name)}
          />
        ))}
        {viewer.value && <Entry title="Picture" type="PNG" enabled save={savePicture} />}
        <hr />
        <Entry title="Project" type="ZIP" enabled save={saveProject} />
      </div>
    </>
  );
}
