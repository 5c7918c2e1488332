/** Bytes of one dispatch's `Params`: the alignment that every device accepts for a uniform. */
export const PARAMS_BYTES = 256;

const COMPUTE_STAGE = 4;

export interface Parameter {
  readonly name: string;
  readonly type: string;
  /** In words, from the start of `Params`. */
  readonly offset: number;
}

/** A compiled kernel, with the names by which its arguments reach it. */
export interface Pipeline {
  readonly id: number;
  readonly pipeline: GPUComputePipeline;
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

let compiled = 0;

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
  const pipeline = device.createComputePipeline({
    label,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ label, code }) },
  });
  return { id: compiled++, pipeline, layout, arrays, parameters: parametersOf(code) };
}
