import { within } from './patience.ts';

let attempts = 0;

/**
 * Loads a part of the element. Chromium remembers a failed import for the life of the page, and
 * names its address in the error, so that address is then asked for under a new query.
 */
export async function loadChunk<T>(load: () => Promise<T>, seconds: number): Promise<T> {
  const again = (error: Error): Promise<T> => {
    const [address] = /(?<=imported module: )http\S+$/.exec(error.message) ?? [];
    if (!address) throw error;
    const url = new URL(address);
    url.searchParams.set('attempt', String(++attempts));
    return import(/* @vite-ignore */ /* webpackIgnore: true */ url.href) as Promise<T>;
  };
  return within(seconds, load().catch(again)).catch((cause: Error) => {
    throw new Error(`A script of the element could not be loaded: ${cause.message}`, { cause });
  });
}
