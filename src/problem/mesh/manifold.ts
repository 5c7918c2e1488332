import instantiate, { type ManifoldToplevel } from 'manifold-3d';
import dataUrl from 'manifold-3d/manifold.wasm?url&inline';

/** A new instance, so that all its memory goes when it does, with no `delete` on each body. */
export async function loadManifold(): Promise<ManifoldToplevel> {
  const binary = atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
  const wasmBinary = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const options = { wasmBinary, locateFile: () => 'manifold.wasm' };
  const library = await instantiate(options);
  library.setup();
  return library;
}
