import { createStore, get, keys, promisifyRequest } from 'idb-keyval';
import { complain } from './desk.ts';

/** Version 1 had three keys, for one project, its last run and a checkpoint. */
const PREFIX = 'hewn-2/';
const fullKey = (key: string): string => (key.includes('/') ? PREFIX + key : key);

const database = createStore('keyval-store', 'keyval');
const channel = new BroadcastChannel(PREFIX);

/** What is being written, or was refused, so that this tab has it all the same. */
const unwritten = new Map<string, unknown>();
let writesUnderWay = 0;
/** Only the first failure of a series is reported. */
let hasFailed = false;

// Leaving the page would abort them, so the browser asks first.
addEventListener('beforeunload', (event) => writesUnderWay > 0 && event.preventDefault());

function report(error: unknown): void {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull ? 'The browser’s storage is full' : 'The browser refused to store your work';
  if (!hasFailed)
    complain(`${cause}, so a reload would lose your latest work. Download what you want to keep.`);
  hasFailed = true;
}

async function write(entries: readonly [string, unknown][]): Promise<void> {
  await database('readwrite', (table) => {
    for (const [key, value] of entries) {
      if (value === undefined) table.delete(fullKey(key));
      else table.put(value, fullKey(key));
    }
    return promisifyRequest(table.transaction);
  });
  for (const [key, value] of entries) if (unwritten.get(key) === value) unwritten.delete(key);
  hasFailed &&= unwritten.size > 0;
  channel.postMessage(entries.map(([key]) => key));
}

/** Writes all or none, and `undefined` removes. Nothing waits for it. */
export function store(values: Readonly<Record<string, unknown>>): void {
  const entries = Object.entries(values);
  for (const [key, value] of entries) unwritten.set(key, value);
  writesUnderWay++;
  void write(entries)
    .catch(report)
    .finally(() => writesUnderWay--);
}

/** Where storage is blocked nothing was stored, and the first write says so. */
function unlessBlocked(error: unknown): undefined {
  if (!(error instanceof DOMException && error.name === 'SecurityError')) throw error;
}

export async function retrieve(key: string): Promise<unknown> {
  if (unwritten.has(key)) return unwritten.get(key);
  const read = async (): Promise<unknown> => get(fullKey(key), database);
  const stored = await read().catch(unlessBlocked);
  return unwritten.has(key) ? unwritten.get(key) : stored;
}

export async function storedKeys(): Promise<string[]> {
  const list = async (): Promise<string[]> => keys<string>(database);
  const own = ((await list().catch(unlessBlocked)) ?? []).filter((key) => key.startsWith(PREFIX));
  return [...new Set([...own.map((key) => key.slice(PREFIX.length)), ...unwritten.keys()])];
}

/** Tells of the keys that another tab has written. */
export function onStoredElsewhere(listener: (keys: string[]) => void): void {
  channel.onmessage = ({ data }: MessageEvent<string[]>) => listener(data);
}

/** A browser that blocks storage throws at the mere mention of it. */
export function webStorage(name: 'localStorage' | 'sessionStorage'): Storage | undefined {
  try {
    return globalThis[name];
  } catch {
    return undefined;
  }
}
