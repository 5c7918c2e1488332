/** What the binaries of the `webgpu` package need. */
const NEEDS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'It is built for macOS 26 or later.',
  linux: 'It needs glibc 2.34 or later, on x64 or arm64.',
  win32: 'It needs the Microsoft Visual C++ runtime, on x64 or arm64.',
};

/** Says why `import('webgpu')` failed, and what would mend it. */
export function explainDawnFailure(error: unknown, platform = process.platform): string {
  const { code, message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  const dawn = 'Dawn, the WebGPU for Node,';
  if (code === 'ERR_MODULE_NOT_FOUND')
    return `${dawn} is not installed. To use a GPU, run \`npm install webgpu\`.`;
  const needs = NEEDS[platform] ?? `It has no build for ${platform}.`;
  return `${dawn} did not load (${message.split('\n')[0]}). ${needs}`;
}
