import { HewnError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import { refuse } from '../messages.ts';
import { occtFiles } from './occt-files.ts';

/** A solid or a shell, in millimetres. */
export interface Tessellation {
  readonly name: string;
  readonly positions: Float64Array;
  readonly corners: Uint32Array;
  /** For each face, its first triangle and the one after its last. */
  readonly faces: readonly (readonly [number, number])[];
}

type Answer = { bodies: Tessellation[] } | { failure: string };

/** As a share of the size, and in radians. Volumes then come out within about 0.2%. */
const FINENESS = { linearDeflection: 2e-4, angularDeflection: 0.2 };

/** Runs after the library's loader. It is text, so that no bundler rewrites it. */
const READER = `
async function tessellate({ wasmBinary, file }) {
  const quiet = () => {};
  const occt = await occtimportjs({ wasmBinary, print: quiet, printErr: quiet });
  const { root, meshes = [] } = occt.ReadStepFile(file, ${JSON.stringify(FINENESS)});
  const owners = [];
  const visit = (node) => {
    for (const mesh of node.meshes) owners[mesh] = node.name;
    node.children.forEach(visit);
  };
  if (root) visit(root);
  return meshes.map((mesh, i) => ({
    name: mesh.name || owners[i] || '',
    positions: Float64Array.from(mesh.attributes.position.array),
    corners: Uint32Array.from(mesh.index.array),
    faces: mesh.brep_faces.map(({ first, last }) => [first, last + 1]),
  }));
}
const port = typeof require === 'function' ? require('node:worker_threads').parentPort : self;
port.onmessage = ({ data }) =>
  tessellate(data).then(
    (bodies) => port.postMessage({ bodies }),
    (error) => port.postMessage({ failure: String(error) }),
  );`;

const node =
  typeof globalThis.process?.getBuiltinModule === 'function' ? globalThis.process : undefined;

async function download(url: string): Promise<Uint8Array> {
  if (node) return node.getBuiltinModule('node:fs/promises').readFile(new URL(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} gives status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Sends one message to a new worker, and gives the function that ends it. */
function ask(source: string, message: unknown, answer: (answer: Answer) => void): () => unknown {
  if (node) {
    const { Worker } = node.getBuiltinModule('node:worker_threads');
    const worker = new Worker(source, { eval: true, execArgv: [] });
    worker.on('message', answer).on('error', (error) => answer({ failure: String(error) }));
    worker.postMessage(message);
    return () => worker.terminate();
  }
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  URL.revokeObjectURL(url);
  worker.onmessage = ({ data }: MessageEvent<Answer>) => answer(data);
  worker.onerror = ({ message }) => answer({ failure: message || 'its worker did not start' });
  worker.postMessage(message);
  return () => worker.terminate();
}

/**
 * Tessellates a STEP file in a worker of its own. So a file on which OpenCASCADE loops or crashes
 * costs only that worker, and its memory is given back.
 */
export async function tessellate(
  file: Uint8Array,
  where: string,
  seconds: number = LIMITS.stepSeconds,
): Promise<Tessellation[]> {
  const [loader, wasmBinary] = await Promise.all(occtFiles().map(download)).catch(
    (cause: Error) => {
      const message = `${where}: needs OpenCASCADE, which could not be loaded: ${cause.message}`;
      throw new HewnError('input', message, { cause, where });
    },
  );
  const source = `${new TextDecoder().decode(loader)}\n${READER}`;
  const answer = await new Promise<Answer | undefined>((resolve) => {
    const finish = (given?: Answer): void => {
      clearTimeout(timer);
      end();
      resolve(given);
    };
    const end = ask(source, { wasmBinary, file }, finish);
    const timer = setTimeout(finish, 1000 * seconds);
  });
  if (!answer) {
    refuse(where, `takes longer to read than the limit of ${seconds} s; export the part alone`);
  }
  if ('bodies' in answer) return answer.bodies;
  if (answer.failure.startsWith('EvalError')) {
    refuse(where, "needs OpenCASCADE, which this page's policy bars; allow 'unsafe-eval'");
  }
  refuse(where, `could not be read by OpenCASCADE (${answer.failure}); export it again`);
}
