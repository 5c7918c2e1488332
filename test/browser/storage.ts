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
  // A key that ends in a slash stands for the last that begins so.
  const resolve = async (key) =>
    key.endsWith('/')
      ? ((await using((store) => store.getAllKeys())).findLast((each) => each.startsWith(key)) ??
        key)
      : key;
  globalThis.shelved = (key) => resolve(key).then((full) => using((store) => store.get(full)));
  globalThis.shelve = (key, value) =>
    resolve(key).then((full) => using((store) => store.put(value, full)));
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
