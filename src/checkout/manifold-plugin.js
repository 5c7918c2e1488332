/** What manifold-3d uses to find its binary, in Node and in a page, and what takes its place. */
const CUTS = [
  ['await import("module")', '{createRequire:()=>{}}'],
  ['if(ENVIRONMENT_IS_NODE){var fs=', 'if(false){var fs='],
  ['new URL("manifold.wasm",import.meta.url).href', '""'],
];

/**
 * Hewn hands manifold-3d its binary. Left as it is, the library would put a second copy into a
 * bundle, and an import of Node's that a page's bundler cannot resolve.
 * @type {() => import('vite').Plugin}
 */
export function manifoldPlugin() {
  return {
    name: 'hewn-manifold',
    apply: 'build',
    enforce: 'pre',
    transform(source, id) {
      if (!id.endsWith('/manifold-3d/manifold.js')) return undefined;
      return CUTS.reduce((code, [from, to]) => {
        if (!code.includes(from)) throw new Error(`manifold-3d no longer holds ${from}`);
        return code.replace(from, to);
      }, source);
    },
  };
}
