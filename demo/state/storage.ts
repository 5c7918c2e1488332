import { del, get, set } from 'idb-keyval';
import { complain } from './desk.ts';

const KEYS = {
  project: 'hewn-project-1',
  session: 'hewn-session-1',
  checkpoint: 'hewn-checkpoint-1',
};
export type Shelf = keyof typeof KEYS;

/** Those whose last write has failed. Only the first failure of a series is reported. */
const refused = new Set<Shelf>();

function report(shelf: Shelf, error: unknown): void {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = isFull ? 'The browser’s storage is full' : 'The browser refused to store your work';
  if (refused.size === 0)
    complain(`${cause}, so a reload would lose your latest work. Download what you want to keep.`);
  refused.add(shelf);
}

let writesUnderWay = 0;

// Leaving the page would abort them, so the browser asks first.
addEventListener('beforeunload', (event) => writesUnderWay > 0 && event.preventDefault());

/** Nothing waits for it, and a failure leaves what was stored before. */
export function store(shelf: Shelf, value: unknown): void {
  const write = async (): Promise<void> =>
    value === undefined ? del(KEYS[shelf]) : set(KEYS[shelf], value);
  writesUnderWay++;
  void write()
    .then(
      () => refused.delete(shelf),
      (error: unknown) => report(shelf, error),
    )
    .finally(() => writesUnderWay--);
}

/** `restore` throws if what is stored is damaged. */
export async function retrieve<Stored, Value>(
  shelf: Shelf,
  restore: (stored: Stored) => Value,
): Promise<{ value?: Value; isDamaged?: true }> {
  try {
    const stored = await get<Stored>(KEYS[shelf]);
    return stored === undefined ? {} : { value: restore(stored) };
  } catch (error) {
    // Where storage is blocked nothing was stored, and the first write says so.
    const isBlocked = error instanceof DOMException && error.name === 'SecurityError';
    return isBlocked ? {} : { isDamaged: true };
  }
}
