import { zlibSync } from 'fflate';

const node =
  typeof globalThis.process?.getBuiltinModule === 'function' ? globalThis.process : undefined;

/** A zlib stream. Node has a faster compressor, which runs on other threads while the caller goes on. */
export function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  if (!node) return Promise.resolve(zlibSync(bytes, { level: 3 }));
  // With room for all the output at once, it need not wait for the caller's thread.
  const options = { level: 3, chunkSize: bytes.length + 1024 };
  return new Promise((resolve, reject) => {
    node
      .getBuiltinModule('node:zlib')
      .deflate(bytes, options, (error, packed) => (error ? reject(error) : resolve(packed)));
  });
}
