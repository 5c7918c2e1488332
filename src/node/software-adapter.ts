import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { unpackFromChromiumPackage } from './chromium-package.ts';

const RTLD_NODELETE = 0x1000;
const DRIVER = 'vk_swiftshader_icd.json';
const LOADER = 'libvulkan.so.1';
const DEBIAN_CHROMIUM = '/usr/lib/chromium';

/** The system's own build comes first. The copy from npm is for checkouts on machines without it. */
function findSwiftShader(): string | undefined {
  if ([DRIVER, LOADER].every((name) => existsSync(join(DEBIAN_CHROMIUM, name)))) {
    return DEBIAN_CHROMIUM;
  }
  try {
    return unpackFromChromiumPackage('swiftshader', ['swiftshader.tar.br']);
  } catch (error) {
    // A real GPU does without it.
    process.emitWarning(`The software adapter could not be unpacked: ${String(error)}`);
    return undefined;
  }
}

/** An environment in which another program's Vulkan loader finds SwiftShader and no other driver. */
export function swiftShaderEnvironment(): NodeJS.ProcessEnv {
  const folder = findSwiftShader();
  return { ...process.env, ...(folder && { VK_ICD_FILENAMES: join(folder, DRIVER) }) };
}

/** Lets Dawn find SwiftShader, a GPU emulated on the CPU, beside the drivers that are installed. */
export function offerSoftwareAdapter(): void {
  const folder = findSwiftShader();
  if (!folder) return;
  process.env.VK_ADD_DRIVER_FILES ??= join(folder, DRIVER);
  try {
    // Dawn asks for the Vulkan loader by name, and finds it if it is already in the process.
    const flags = constants.dlopen.RTLD_NOW | RTLD_NODELETE;
    process.dlopen({ exports: {} }, join(folder, LOADER), flags);
  } catch {
    // Node objects that it is no add-on, but it stays loaded.
  }
}
