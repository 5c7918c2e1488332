import { openBackend } from '../src/backend/open.ts';
import { HewnError } from '../src/errors.ts';
import { Bench, type Host } from './bench.ts';
import { Meter } from './meter.ts';
import type { Findings, Report } from './report/report.ts';
import { baseline } from './sections/baseline.ts';
import { capacity } from './sections/capacity.ts';
import { operator } from './sections/operator.ts';
import { optimize } from './sections/optimize.ts';
import { projection } from './sections/projection.ts';
import { scaling } from './sections/scaling.ts';
import { selection } from './sections/selection.ts';
import { solve } from './sections/solve.ts';
import { sparsity } from './sections/sparsity.ts';
import { verification } from './sections/verification.ts';
import { SECTION_NAMES, type SectionName, type Settings } from './settings.ts';

const SECTIONS: Record<SectionName, (bench: Bench) => Promise<Findings>> = {
  operator,
  solve,
  selection,
  optimize,
  sparsity,
  baseline,
  scaling,
  verification,
  projection,
  capacity,
};

/** Runs the chosen sections. It yields the report before the first, and again after each. */
export async function* runHarness(settings: Settings, host: Host): AsyncGenerator<Report> {
  if (settings.large && settings.backend !== 'cpu') {
    throw new HewnError('input', 'Resolution 256 runs only on the CPU back end.');
  }
  const backend = new Meter(await openBackend(settings.backend, host.gpu));
  try {
    const environment = {
      backend: backend.info,
      bindingBytes: backend.mostWords && 4 * backend.mostWords,
      machine: host.machine,
      command: host.command,
    };
    const bench = new Bench(backend, settings, environment, host);
    let report: Report = { formatVersion: 1, environment, settings, sections: [] };
    yield report;
    for (const name of SECTION_NAMES.filter((name) => settings.sections.includes(name))) {
      const started = performance.now();
      const findings = await SECTIONS[name](bench);
      const seconds = (performance.now() - started) / 1000;
      report = { ...report, sections: [...report.sections, { name, seconds, ...findings }] };
      yield report;
    }
  } finally {
    backend.dispose();
  }
}
