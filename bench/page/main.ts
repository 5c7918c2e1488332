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
  results.replaceChildren(...reportView(report));
  URL.revokeObjectURL(save.href);
  const json = JSON.stringify(report, undefined, 2);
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
run.disabled = false;
