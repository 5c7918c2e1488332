/** Bytes of one dispatch's `Params`: the alignment that every device accepts for a uniform. */
export const PARAMS_BYTES = 256;

const COMPUTE_STAGE = 4;

export interface Parameter {
  readonly name: string;
  readonly type: string;
  /** In words, from the start of `Params`. */
  readonly offset: number;
}

/** A kernel, with the names by which its arguments reach it. */
export interface Pipeline {
  readonly id: number;
  /** Settles once `compiled` is there, or fails with the compiler's message. */
  readonly compiling: Promise<void>;
  compiled?: GPUComputePipeline;
  readonly layout: GPUBindGroupLayout;
  readonly arrays: readonly { readonly name: string; readonly binding: number }[];
  readonly parameters: readonly Parameter[];
}

function parametersOf(code: string): Parameter[] {
  const body = /struct Params \{([^}]*)\}/.exec(code)?.[1] ?? '';
  let end = 0;
  return [...body.matchAll(/(\w+): (\w+)/g)].map(([, name, type]) => {
    const offset = type === 'vec3u' ? Math.ceil(end / 4) * 4 : end;
    end = offset + (type === 'vec3u' ? 3 : 1);
    return { name, type, offset };
  });
}

/** A pipeline's own error says only that its module is invalid. */
async function explain(module: GPUShaderModule, cause: Error): Promise<never> {
  const { messages } = await module.getCompilationInfo();
  throw new Error((messages.find(({ type }) => type === 'error') ?? cause).message, { cause });
}

let count = 0;

/** The layout is spelt out because an automatic one cannot take dynamic offsets. */
export function compile(device: GPUDevice, label: string, code: string): Pipeline {
  const arrays = [...code.matchAll(/@binding\((\d+)\) var<storage, (\w+)> (\w+)/g)].map(
    ([, binding, access, name]) => ({ name, binding: Number(binding), access }),
  );
  const layout = device.createBindGroupLayout({
    entries: [
      { binding: 0, visibility: COMPUTE_STAGE, buffer: { hasDynamicOffset: true } },
      ...arrays.map(({ binding, access }): GPUBindGroupLayoutEntry => ({
        binding,
        visibility: COMPUTE_STAGE,
        buffer: { type: access === 'read' ? 'read-only-storage' : 'storage' },
      })),
    ],
  });
  const module = device.createShaderModule({ label, code });
  const compiling = device
    .createComputePipelineAsync({
      label,
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      compute: { module },
    })
    .then(
      (compiled) => void (pipeline.compiled = compiled),
      (error: Error) => explain(module, error),
    );
  const parameters = parametersOf(code);
  const pipeline: Pipeline = { id: count++, compiling, layout, arrays, parameters };
  return pipeline;
}
