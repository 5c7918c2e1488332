import { constants } from 'node:os';
import { join } from 'node:path';
import { unpackFromChromiumPackage } from './chromium-package.ts';

const RTLD_NODELETE = 0x1000;

function unpackSwiftShader(): string | undefined {
  try {
    return unpackFromChromiumPackage('swiftshader', ['swiftshader.tar.br']);
  } catch (error) {
    // A real GPU does without it.
    process.emitWarning(`The software adapter could not be unpacked: ${String(error)}`);
    return undefined;
  }
}

/** Lets Dawn find SwiftShader, a GPU emulated on the CPU, beside the drivers that are installed. */
export function offerSoftwareAdapter(): void {
  const folder = unpackSwiftShader();
  if (!folder) return;
  process.env.VK_ADD_DRIVER_FILES ??= join(folder, 'vk_swiftshader_icd.json');
  try {
    // Dawn asks for the Vulkan loader by name, and finds it if it is already in the process.
    const flags = constants.dlopen.RTLD_NOW | RTLD_NODELETE;
    process.dlopen({ exports: {} }, join(folder, 'libvulkan.so.1'), flags);
  } catch {
    // Node objects that it is no add-on, but it stays loaded.
  }
}
