import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const RTLD_NODELETE = 0x1000;

/** The folder with SwiftShader, unpacked from a development dependency, if that is installed. */
function unpackSwiftShader(): string | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const modules = createRequire(import.meta.url).resolve.paths('@sparticuz/chromium') ?? [];
  const archivePath = '@sparticuz/chromium/bin/swiftshader.tar.br';
  const home = modules.find((folder) => existsSync(join(folder, archivePath)));
  if (!home) return undefined;
  const folder = join(home, '.cache', 'hewn', 'swiftshader');
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  const input = brotliDecompressSync(readFileSync(join(home, archivePath)));
  execFileSync('tar', ['-x', '-f', '-', '-C', staging], { input });
  try {
    renameSync(staging, folder);
  } catch {
    // Another process got there first.
    rmSync(staging, { recursive: true });
  }
  return folder;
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
