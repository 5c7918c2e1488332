import { cpus, availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_REPEATS, SECTION_NAMES, type SectionName, type Settings } from '../settings.ts';

interface Options {
  readonly backend: Settings['backend'];
  readonly only?: SectionName[];
  readonly repeats?: number;
  readonly quick?: boolean;
  readonly large?: boolean;
  readonly out?: string;
  readonly updateDocs?: boolean;
}

/** What was asked for on the command line. */
export interface Request {
  readonly settings: Settings;
  /** Without the options that only say where the results go. */
  readonly command: string;
  readonly out: string;
  readonly updateDocs: boolean;
}

function parseSections(text: string): SectionName[] {
  return text.split(',').map((word) => {
    const name = SECTION_NAMES.find((known) => known === word);
    if (!name) throw new InvalidArgumentError(`The sections are ${SECTION_NAMES.join(', ')}.`);
    return name;
  });
}

function parseRepeats(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(text);
}

export function programFor(script: string, backend: Settings['backend']): Command {
  const backends = new Option('--backend <name>', 'the back end to measure');
  const updateDocs = new Option('--update-docs', 'rewrite the tables of docs/performance.md');
  return new Command(`npm run ${script} --`)
    .addOption(backends.choices(['cpu', 'webgpu']).default(backend))
    .option('--only <sections>', `some of ${SECTION_NAMES.join(', ')}`, parseSections)
    .option('--repeats <n>', `of each timing (default: ${DEFAULT_REPEATS}, quick: 1)`, parseRepeats)
    .option('--quick', 'tiny sizes, to check that the harness works')
    .option('--large', 'also scale to resolution 256, on the CPU back end')
    .option('--out <folder>', 'for the report and its plots (default: out/bench/BACKEND)')
    .addOption(updateDocs.conflicts('quick'));
}

export function requestOf(program: Command): Request {
  const options = program.opts<Options>();
  const { backend, only, repeats, quick = false, large = false } = options;
  const words = [
    `${program.name()} --backend ${backend}`,
    only && `--only ${only.join()}`,
    repeats && `--repeats ${repeats}`,
    quick && '--quick',
    large && '--large',
  ];
  const sections = only ?? SECTION_NAMES;
  return {
    settings: {
      backend,
      sections,
      repeats: repeats ?? (quick ? 1 : DEFAULT_REPEATS),
      quick,
      large,
    },
    command: words.filter(Boolean).join(' '),
    out: options.out ?? `out/bench/${backend}`,
    updateDocs: options.updateDocs ?? false,
  };
}

export function describeProcessor(): string {
  const model = cpus()[0]?.model.replace(/\s+/g, ' ').trim() ?? 'Unnamed processor';
  return `${model}, ${availableParallelism()} cores`;
}
