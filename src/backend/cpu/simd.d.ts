/** The folder simd/, compiled by src/checkout/simd-plugin.js. */
declare module 'virtual:simd' {
  /** WebAssembly in base64, by "dimension components uniform". */
  export const binaries: Record<string, string>;
  /** The names of each exported function's parameters. */
  export const parameters: Record<string, string[]>;
}
