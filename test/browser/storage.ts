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
  globalThis.shelved = (key) => using((store) => store.get(key));
  globalThis.shelve = (key, value) => using((store) => store.put(value, key));
}

/** Runs in the page. False while the studio is still storing something. */
export const mayLeave = () => dispatchEvent(new Event('beforeunload', { cancelable: true }));
