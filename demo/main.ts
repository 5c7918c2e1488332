import beam from '../meshes/mbb.json';
import {
  optimize,
  resultFiles,
  type OptimizeOptions,
  type Problem,
  type Progress,
} from '../src/index.ts';

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

function showStatus(stage: string, design: Pick<Progress, 'objective' | 'volumeFraction'>): void {
  const objective = design.objective.toPrecision(5);
  const volume = (100 * design.volumeFraction).toFixed(1);
  element('status').textContent = `${stage}: compliance ${objective}, volume ${volume}%`;
}

async function run(problem: Problem): Promise<void> {
  const controller = new AbortController();
  const stop = element('stop');
  stop.addEventListener('click', () => controller.abort());
  const result = await optimize(problem, {
    backend: (new URLSearchParams(location.search).get('backend') ??
      'auto') as OptimizeOptions['backend'],
    signal: controller.signal,
    onStart: ({ backend: { adapter, software } }) => {
      element('adapter').textContent = `On ${adapter}${software ? ', a software adapter' : ''}`;
    },
    onProgress: (progress) => {
      stop.hidden = false;
      showStatus(`Level ${progress.level + 1} of ${progress.levels}, ${progress.phase}`, progress);
    },
  }).finally(() => (stop.hidden = true));
  const svg = new TextDecoder().decode((await resultFiles(result)).get('design.svg'));
  showStatus(`Ended (${result.record.status})`, result.record);
  element('shape').setAttribute('src', `data:image/svg+xml,${encodeURIComponent(svg)}`);
  element('shape').hidden = false;
}

element('name').textContent = `Hewn: ${beam.name}`;
await run(beam as Problem).catch((error: Error) => (element('status').textContent = error.message));
