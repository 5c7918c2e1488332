import '../plain-language.ts';
import '../../src/element/index.ts';
import type { HewnOptimizer } from '../../src/element/index.ts';
import { PARTS, type Requirements } from './parts.ts';
import { tradeOffPlot } from './trade-off.ts';

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

const cards = Object.entries(PARTS).map(([id, part]) => ({
  ...part,
  element: byId<HewnOptimizer>(id),
  found: [] as (Requirements & { readonly compliance: number })[],
}));
const plot = tradeOffPlot(
  byId('trade-off'),
  cards.map(({ name, element }) => ({
    label: name,
    stroke: getComputedStyle(element).getPropertyValue('--hewn-shape'),
  })),
);
let requirements: Requirements;

function showSliders(): void {
  for (const output of document.querySelectorAll('output')) {
    const { value, dataset } = byId<HTMLInputElement>(output.htmlFor.value);
    output.value = `${value}${dataset.unit}`;
  }
}

function showTradeOff(): void {
  const hasThisLoad = ({ load, angle }: Requirements): boolean =>
    load === requirements.load && angle === requirements.angle;
  plot(
    cards.map(
      ({ found }) => new Map(found.filter(hasThisLoad).map((run) => [run.volume, run.compliance])),
    ),
  );
}

function optimizeAll(): void {
  const [volume, load, angle] = ['volume', 'load', 'angle'].map(
    (id) => byId<HTMLInputElement>(id).valueAsNumber,
  );
  requirements = { volume, load, angle };
  for (const { element, problem } of cards) {
    const last = element.result;
    element.problem = problem(requirements);
    element.start({ initial: last && { grid: last.record.grid, design: last.design } });
  }
  showTradeOff();
}

for (const { element, found } of cards) {
  element.addEventListener('done', ({ detail: { record } }) => {
    if (!record.shape || !Number.isFinite(record.shape.objective)) return;
    found.push({ ...requirements, compliance: record.shape.objective });
    showTradeOff();
  });
}
document.forms[0].addEventListener('input', showSliders);
document.forms[0].addEventListener('change', optimizeAll);
showSliders();
optimizeAll();
