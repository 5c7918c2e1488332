import { parameters, variants } from 'virtual:simd';
import type { Triple } from '../../grid/grid.ts';
import type { Variant } from '../backend.ts';
import type { Functions } from './chunks.ts';
import type { CpuArray } from './memory.ts';

/** A function of simd/ for one variant, with its arguments. */
export interface Call {
  readonly module: number;
  readonly kernel: number;
  readonly values: number[];
  /** Whether `first` and `end`, as the first two values, say which threads to run. */
  readonly divisible: boolean;
}

export const KERNEL_NAMES = Object.keys(parameters);

let compiled: Promise<WebAssembly.Module[]> | undefined;

/** One module for each variant. */
export function compileModules(): Promise<WebAssembly.Module[]> {
  const bytesOf = (text: string): BufferSource => {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return bytes;
  };
  return (compiled ??= Promise.all(
    variants.map(({ binary }) => WebAssembly.compile(bytesOf(binary))),
  ));
}

export function instantiate(
  modules: readonly WebAssembly.Module[],
  memory: WebAssembly.Memory,
): Functions {
  return modules.map((module) => {
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return KERNEL_NAMES.map((name) => exports[name] as () => void);
  });
}

type Reader = (threads: number, args: Record<string, unknown>) => number;

function readerOf(parameter: string): Reader {
  if (parameter === 'first') return () => 0;
  if (parameter === 'end' || parameter === 'threads') return (threads) => threads;
  const [shape, axis] = [parameter.slice(0, -1), 'XYZ'.indexOf(parameter.slice(-1))];
  return (_, args) => {
    const value = args[parameter] as number | CpuArray | undefined;
    if (value === undefined) return (args[shape] as Triple)[axis];
    return typeof value === 'number' ? value : value.address;
  };
}

const SIGNATURES = Object.fromEntries(
  KERNEL_NAMES.map((name, kernel) => {
    const names = parameters[name];
    return [name, { kernel, readers: names.map(readerOf), divisible: names[0] === 'first' }];
  }),
);

function moduleOf({ dimension, components, uniform }: Variant): number {
  return variants.findIndex(
    (other) =>
      other.dimension === dimension && other.components === components && other.uniform === uniform,
  );
}

export function callOf(
  name: string,
  threads: number,
  args: Record<string, unknown>,
  variant: Variant,
): Call {
  const { kernel, readers, divisible } = SIGNATURES[name];
  const values = readers.map((read) => read(threads, args));
  return { module: moduleOf(variant), kernel, values, divisible };
}
