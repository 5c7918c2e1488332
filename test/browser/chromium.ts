import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type LaunchOptions } from 'puppeteer-core';
import { unpackFromChromiumPackage } from '../../src/node/chromium-package.ts';
import { onPath } from './on-path.ts';
import { PATIENCE } from './patience.ts';

const FLAGS = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--enable-unsafe-swiftshader',
  // Composing the page through a software GPU costs several times what the CPU takes for it.
  '--disable-gpu-compositing',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** CHROME_PATH, or else the system's headless Chromium, the one from npm, or the installed Chrome. */
function findBrowser(): LaunchOptions {
  if (process.env.CHROME_PATH) return { executablePath: process.env.CHROME_PATH };
  const installed = onPath('chromium-headless-shell');
  if (installed) return { executablePath: installed, headless: 'shell' };
  // al2023 holds NSS, NSPR and expat, which a bare machine lacks, as it does fonts.
  const archives = ['chromium.br', 'swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br'];
  const folder = unpackFromChromiumPackage('chromium', archives);
  if (!folder) return { channel: 'chrome' };
  const fontConfig = join(folder, 'local-fonts.conf');
  const fontFolders = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fonts</cachedir>';
  // Another test's browser may be reading it.
  writeFileSync(`${fontConfig}-${process.pid}`, `<fontconfig>${fontFolders}</fontconfig>`);
  renameSync(`${fontConfig}-${process.pid}`, fontConfig);
  const libraries = [join(folder, 'lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  return {
    executablePath: join(folder, 'chromium'),
    headless: 'shell',
    env: {
      ...process.env,
      LD_LIBRARY_PATH: libraries,
      FONTCONFIG_FILE: fontConfig,
      XDG_CACHE_HOME: folder,
    },
  };
}

/** A headless browser with WebGPU on a software adapter, or with WebGPU turned off. */
export function launchChromium({ webGpu = true } = {}) {
  const without = [
    ...FLAGS.filter((flag) => !/webgpu/.test(flag)),
    '--disable-features=WebGPUService',
  ];
  return puppeteer.launch({ ...findBrowser(), args: webGpu ? FLAGS : without, timeout: PATIENCE });
}
