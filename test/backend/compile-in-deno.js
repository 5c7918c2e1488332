// Run by Deno. Compiles each text of a JSON list to a pipeline, and prints the list of their errors.
import { readFileSync } from 'node:fs';

const device = await (await navigator.gpu.requestAdapter()).requestDevice();
const errors = [];
for (const code of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  device.pushErrorScope('validation');
  device.pushErrorScope('internal');
  device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const [internal, invalid] = [await device.popErrorScope(), await device.popErrorScope()];
  errors.push((invalid ?? internal)?.message ?? null);
}
console.log(JSON.stringify(errors));
