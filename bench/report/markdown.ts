import { describeDevice, type Report, type Section } from './report.ts';
import type { Table } from './table.ts';

/** Padded as Prettier would pad it, which also makes it readable in a terminal. */
export function tableText({ headings, rows, labels, note }: Table): string {
  const widths = headings.map((heading, column) =>
    Math.max(3, heading.length, ...rows.map((row) => row[column].length)),
  );
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column < labels ? '-' : ':'));
  const pad = (text: string, column: number): string =>
    column < labels ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  const lines = [headings, rule, ...rows].map((row) => `| ${row.map(pad).join(' | ')} |`);
  return [...lines, ...(note ? ['', note] : [])].join('\n');
}

function opening({ settings }: Report, { name }: Section): string {
  return `<!-- bench:${name}-${settings.backend} -->`;
}

const CLOSING = '<!-- /bench -->';

/** A table under its command and hardware, between the markers that the docs have for it. */
function block(report: Report, section: Section): string {
  const { backend, machine, command } = report.environment;
  const kind = backend.kind === 'cpu' ? 'CPU back end' : 'WebGPU back end';
  const caption = `**${kind}** (${describeDevice(backend)}). ${machine}. \`${command}\``;
  return [opening(report, section), caption, tableText(section.table), CLOSING].join('\n\n');
}

export function toMarkdown(report: Report): string {
  const sections = report.sections.flatMap((section) => [
    `## ${section.table.title}`,
    block(report, section),
    ...(section.plot ? [`![${section.plot.title}](${section.name}.svg)`] : []),
  ]);
  return `${['# Benchmark', ...sections].join('\n\n')}\n`;
}

/** The page with the report's tables in place of those that it has for the same sections and back end. */
export function updateDocs(page: string, report: Report): string {
  return report.sections.reduce((text, section) => {
    const start = text.indexOf(opening(report, section));
    const end = text.indexOf(CLOSING, start);
    if (start < 0) return text;
    if (end < 0) throw new Error(`The docs do not close ${opening(report, section)}.`);
    return text.slice(0, start) + block(report, section) + text.slice(end + CLOSING.length);
  }, page);
}
