/** The folder simd/, compiled by src/checkout/simd-plugin.js. */
declare module 'virtual:simd' {
  /** Each with its WebAssembly, in base64. */
  export const variants: (import('../backend.ts').Variant & { binary: string })[];
  /** The names of each exported function's parameters. */
  export const parameters: Record<string, string[]>;
}
