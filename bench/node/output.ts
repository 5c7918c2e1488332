import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableText, toMarkdown, updateDocs } from '../report/markdown.ts';
import { toSvg } from '../report/plot.ts';
import { describeDevice, type Report, type Section } from '../report/report.ts';
import type { Request } from './options.ts';

export function printEnvironment({ environment }: Report): void {
  console.log(`${describeDevice(environment.backend)}\n${environment.machine}\n`);
}

export function printSection({ table, seconds }: Section): void {
  console.log(`${table.title} (${seconds.toFixed(1)} s)\n\n${tableText(table)}\n`);
}

/** Writes report.json, report.md and the plots, and the docs of the checkout at `root` if asked. */
export function save(report: Report, request: Request, root: string): void {
  const write = (name: string, text: string): void => writeFileSync(join(request.out, name), text);
  mkdirSync(request.out, { recursive: true });
  write('report.json', `${JSON.stringify(report, undefined, 2)}\n`);
  write('report.md', toMarkdown(report));
  for (const { name, plot } of report.sections) {
    if (plot) write(`${name}.svg`, toSvg(plot, describeDevice(report.environment.backend)));
  }
  if (!request.updateDocs) return;
  const docs = join(root, 'docs', 'performance.md');
  writeFileSync(docs, updateDocs(readFileSync(docs, 'utf8'), report));
}
