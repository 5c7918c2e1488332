import { toSvg } from '../report/plot.ts';
import { describeDevice, type Report } from '../report/report.ts';
import type { Table } from '../report/table.ts';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

function tableView({ headings, rows, labels }: Table): HTMLElement {
  const line = (tag: 'th' | 'td', cells: readonly string[]): HTMLElement => {
    const views = cells.map((cell, column) =>
      element(tag, { className: column < labels ? 'label' : '' }, cell),
    );
    return element('tr', {}, ...views);
  };
  const table = element('table', {}, line('th', headings), ...rows.map((row) => line('td', row)));
  return element('div', { className: 'wide' }, table);
}

export function reportView({ environment, sections }: Report): HTMLElement[] {
  const device = describeDevice(environment.backend);
  const views = sections.map(({ table, plot }) => {
    const view = element('section', {}, element('h2', {}, table.title), tableView(table));
    if (table.note) view.append(element('p', {}, table.note));
    if (plot) {
      const src = `data:image/svg+xml,${encodeURIComponent(toSvg(plot, device))}`;
      view.append(element('img', { src, alt: plot.title }));
    }
    return view;
  });
  return [element('p', { id: 'device' }, device), ...views];
}
