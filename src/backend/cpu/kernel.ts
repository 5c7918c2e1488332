import type { DeviceArray, Variant } from '../backend.ts';
import type { KernelArguments, KernelName } from '../kernels.ts';
import type { CpuArray } from './memory.ts';

type CpuArguments<Name extends KernelName> = {
  [Key in keyof KernelArguments[Name]]: KernelArguments[Name][Key] extends DeviceArray
    ? CpuArray
    : KernelArguments[Name][Key];
};

/** A function that simd/ exports. If it takes `first` and `end`, threads can share it. */
interface SimdKernel {
  readonly name: string;
  /** Roughly the time for each of its threads, which decides whether sharing it pays. */
  readonly nanoseconds: number;
}

export function simd(name: string, nanoseconds = 0): SimdKernel {
  return { name, nanoseconds };
}

/** The CPU's form of every kernel in one folder of shaders/, which says what each computes. */
export type Kernels<Folder extends string = string> = {
  [Name in KernelName as Name extends `${Folder}/${string}` ? Name : never]:
    SimdKernel | ((threads: number, args: CpuArguments<Name>, variant: Variant) => void);
};
