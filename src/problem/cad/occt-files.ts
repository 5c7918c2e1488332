/**
 * Where OpenCASCADE's loader and binary are. They are LGPL, so they stay files of their own that a
 * user can replace. A build points these at its copies: see src/checkout/occt-plugin.js.
 */
export function occtFiles(): string[] {
  return [
    new URL('../../../node_modules/occt-import-js/dist/occt-import-js.js', import.meta.url).href,
    new URL('../../../node_modules/occt-import-js/dist/occt-import-js.wasm', import.meta.url).href,
  ];
}
