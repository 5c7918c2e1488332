import * as z from 'zod';
import { HewnError } from '../errors.ts';
import { cellShape, countOf, type Grid } from '../grid/grid.ts';
import type { PlacedDesign } from '../grid/levels.ts';
import type { Fingerprint } from './fingerprint.ts';
import { hashOf } from './hash.ts';
import { decodeRuns, encodeRuns } from './runs.ts';
import type { Recording } from './tape.ts';

/** A run, as far as it has come. docs/development.md gives the layout. */
export interface Checkpoint {
  readonly problem: Fingerprint;
  readonly seconds: number;
  /** The last accepted design, on the level that the run was on. */
  readonly latest: PlacedDesign;
  /** The run's warm start. */
  readonly initial?: PlacedDesign;
  readonly recording?: Recording;
}

/** "HEWN" and "CKPT". */
const MAGIC = [0x4e574548, 0x54504b43];
const FORMAT_VERSION = 1;
/** In words: the magic, the version, and the hash of all that follows. */
const [VERSION_AT, HASH_AT, BODY_AT] = [2, 3, 4];
const MOST_CELLS = 2 ** 27;

const count = z.int().min(0);
const grid = z
  .object({
    origin: z.array(z.number()).min(2).max(3),
    cellSize: z.number().positive(),
    cells: z.array(z.int().positive()),
  })
  .refine((it) => it.cells.length === it.origin.length && countOf(cellShape(it)) <= MOST_CELLS);
const header = z.object({
  problem: z.record(z.string(), count),
  seconds: z.number().min(0),
  latest: grid,
  initial: grid.optional(),
  recording: z
    .object({ marks: count.min(1), trace: count, mostWords: count.optional(), arrays: count })
    .optional(),
});

export function refuseCheckpoint(cause: string): never {
  throw new HewnError('input', `resume: ${cause}`, { where: 'resume' });
}

function damaged(): never {
  refuseCheckpoint('the checkpoint is damaged or cut short');
}

function wordsOfText(text: string): Uint32Array {
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4)).fill(0x20);
  padded.set(bytes);
  return new Uint32Array(padded.buffer);
}

export function writeCheckpoint({ latest, initial, recording, ...facts }: Checkpoint): Uint8Array {
  const { reads = [], arrays = [], ...position } = recording ?? {};
  const text = JSON.stringify({
    ...facts,
    latest: latest.grid,
    initial: initial?.grid,
    recording: recording && { ...position, arrays: arrays.length },
  });
  const designs = [latest, ...(initial ? [initial] : [])];
  const blocks = [
    wordsOfText(text),
    ...designs.map(({ design }) => encodeRuns(new Uint32Array(design))),
    ...arrays,
    ...reads,
  ];
  const words = new Uint32Array(blocks.reduce((size, { length }) => size + 1 + length, BODY_AT));
  blocks.reduce((at, block) => {
    words[at] = block.length;
    words.set(block, at + 1);
    return at + 1 + block.length;
  }, BODY_AT);
  words.set([...MAGIC, FORMAT_VERSION, hashOf(words.subarray(BODY_AT))]);
  return new Uint8Array(words.buffer);
}

function blocksOf(bytes: Uint8Array): Uint32Array[] {
  const words = new Uint32Array(Math.floor(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes.subarray(0, words.byteLength));
  if (MAGIC.some((word, i) => word !== words[i]))
    refuseCheckpoint('it is not a checkpoint of Hewn');
  if (words[VERSION_AT] > FORMAT_VERSION) {
    const versions = `${words[VERSION_AT]}, and this Hewn reads up to ${FORMAT_VERSION}`;
    refuseCheckpoint(`the checkpoint's format is ${versions}; update it`);
  }
  const isWhole = words.byteLength === bytes.length && words[VERSION_AT] > 0;
  if (!isWhole || words[HASH_AT] !== hashOf(words.subarray(BODY_AT))) damaged();
  const blocks: Uint32Array[] = [];
  for (let at = BODY_AT; at < words.length; at += 1 + words[at]) {
    blocks.push(words.subarray(at + 1, at + 1 + words[at]));
  }
  return blocks;
}

export function readCheckpoint(bytes: Uint8Array): Checkpoint {
  const blocks = blocksOf(bytes);
  let facts: z.infer<typeof header>;
  try {
    facts = header.parse(JSON.parse(new TextDecoder().decode(blocks.shift())));
  } catch {
    damaged();
  }
  const place = (on: Grid): PlacedDesign => {
    const cells = decodeRuns(blocks.shift() ?? damaged(), countOf(cellShape(on))) ?? damaged();
    return cells.some((cell) => cell > 1) ? damaged() : { grid: on, design: new Uint8Array(cells) };
  };
  const [latest, initial] = [place(facts.latest), facts.initial && place(facts.initial)];
  const recording = facts.recording && {
    ...facts.recording,
    arrays: blocks.splice(0, facts.recording.arrays),
    reads: blocks,
  };
  return { ...facts, latest, initial, recording };
}
