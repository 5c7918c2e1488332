/** Runs in the page: `shelved` reads what the studio has stored, and `shelve` replaces it. */
export function installStorageProbes() {
  const done = (target, event) => new Promise((resolve) => (target[event] = resolve));
  const using = async (ask) => {
    const opening = indexedDB.open('keyval-store');
    await done(opening, 'onsuccess');
    const request = ask(opening.result.transaction('keyval', 'readwrite').objectStore('keyval'));
    await done(request.transaction, 'oncomplete');
    return request.result;
  };
  // A key that ends in a slash stands for that of the tab's own project, or its run's result.
  const resolve = (key) => {
    const [project, run] = sessionStorage.getItem('hewn-place')?.split(' ') ?? [];
    return key.replace(/\/$/, `/${key.includes('result') ? run : project}`);
  };
  globalThis.shelved = (key) => using((store) => store.get(resolve(key)));
  globalThis.shelve = (key, value) => using((store) => store.put(value, resolve(key)));
}

/** Runs in the page. False while the studio is still storing something. */
export const mayLeave = () => dispatchEvent(new Event('beforeunload', { cancelable: true }));

/** Runs in the page. Stores a fixture, with its maps, blobs and arrays, as an earlier visit would. */
export async function storeFixture(json: string) {
  const revive = (_, value) => {
    if (!value?.$type) return value;
    if (value.$type === 'Map') return new Map(value.data);
    const { buffer } = Uint8Array.from(atob(value.data), (byte) => byte.charCodeAt(0));
    return value.$type === 'Blob' ? new Blob([buffer]) : new globalThis[value.$type](buffer);
  };
  sessionStorage.clear();
  for (const [key, value] of Object.entries(JSON.parse(json, revive))) await shelve(key, value);
}
