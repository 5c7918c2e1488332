import { binaries, parameters } from 'virtual:simd';
import type { Triple } from '../../grid/grid.ts';
import type { Variant } from '../backend.ts';
import type { CpuArray } from './memory.ts';

/** A function of simd/ for one variant, with its arguments. */
export interface Call {
  readonly module: number;
  readonly kernel: number;
  readonly values: number[];
  /** Whether `first` and `end`, as the first two values, say which threads to run. */
  readonly divisible: boolean;
}

const VARIANTS = Object.keys(binaries);
export const KERNEL_NAMES = Object.keys(parameters);

let compiled: Promise<WebAssembly.Module[]> | undefined;

/** One module for each variant. */
export function compileModules(): Promise<WebAssembly.Module[]> {
  const bytesOf = (text: string): BufferSource =>
    Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
  return (compiled ??= Promise.all(
    VARIANTS.map((key) => WebAssembly.compile(bytesOf(binaries[key]))),
  ));
}

function valueOf(parameter: string, threads: number, args: Record<string, unknown>): number {
  if (parameter === 'first') return 0;
  if (parameter === 'end' || parameter === 'threads') return threads;
  const value = args[parameter] as number | CpuArray | undefined;
  if (value !== undefined) return typeof value === 'number' ? value : value.address;
  return (args[parameter.slice(0, -1)] as Triple)['XYZ'.indexOf(parameter.slice(-1))];
}

export function callOf(
  name: string,
  threads: number,
  args: Record<string, unknown>,
  { dimension, components, uniform }: Variant,
): Call {
  return {
    module: VARIANTS.indexOf(`${dimension} ${components} ${uniform}`),
    kernel: KERNEL_NAMES.indexOf(name),
    values: parameters[name].map((parameter) => valueOf(parameter, threads, args)),
    divisible: parameters[name][0] === 'first',
  };
}
