import type { Report } from '../report/report.ts';
import { DEFAULT_REPEATS, SECTION_NAMES, type Settings } from '../settings.ts';
import { element, reportView } from './view.ts';
import type { News } from './worker.ts';

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const form = byId<HTMLFormElement>('settings');
const [run, stop] = ['run', 'stop'].map(byId<HTMLButtonElement>);
const [status, failure, results] = ['status', 'failure', 'results'].map(byId);
const save = byId<HTMLAnchorElement>('save');

function chosenSettings(): Settings {
  const data = new FormData(form);
  return {
    backend: data.get('backend') === 'cpu' ? 'cpu' : 'webgpu',
    sections: SECTION_NAMES.filter((name) => data.getAll('section').includes(name)),
    repeats: Number(data.get('repeats')),
    quick: data.has('quick'),
    large: data.has('large'),
  };
}

function show(report: Report): void {
  const done = report.sections.map(({ name }) => name);
  const missing = report.settings.sections.filter((name) => !done.includes(name));
  const caveat = `This report is partial. It lacks: ${missing.join(', ')}.`;
  results.replaceChildren(...reportView(report));
  if (missing.length > 0) results.prepend(element('p', { id: 'partial' }, caveat));
  save.download = missing.length > 0 ? 'report-partial.json' : 'report.json';
  URL.revokeObjectURL(save.href);
  const json = JSON.stringify(missing.length > 0 ? { ...report, missing } : report, undefined, 2);
  save.href = URL.createObjectURL(new Blob([json], { type: 'application/json' }));
  save.hidden = false;
}

function start(): void {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const finish = (ending: string, cause = ''): void => {
    worker.terminate();
    [status.textContent, failure.textContent] = [ending, cause];
    [run.disabled, stop.disabled] = [false, true];
  };
  worker.onmessage = ({ data: news }: MessageEvent<News>) => {
    if ('status' in news) status.textContent = `${news.status}…`;
    else if ('report' in news) show(news.report);
    else if ('failure' in news) finish('', news.failure);
    else finish('Finished.');
  };
  worker.onerror = ({ message }) => finish('', message || 'The worker did not load.');
  stop.onclick = () => finish('Stopped.');
  [status.textContent, failure.textContent] = ['Starting…', ''];
  [run.disabled, stop.disabled, save.hidden] = [true, false, true];
  results.replaceChildren();
  worker.postMessage(chosenSettings());
}

for (const value of SECTION_NAMES) {
  const box = element('input', { type: 'checkbox', name: 'section', value, checked: true });
  byId('sections').append(element('label', {}, box, ` ${value}`));
}
byId<HTMLInputElement>('repeats').valueAsNumber = DEFAULT_REPEATS;
form.onsubmit = (event) => {
  event.preventDefault();
  start();
};
if (!(await navigator.gpu?.requestAdapter().catch(() => null))) {
  (form.elements.namedItem('backend') as HTMLSelectElement).value = 'cpu';
  status.textContent = 'This browser offers no WebGPU adapter, so the CPU back end is chosen.';
}
run.disabled = false;
