import puppeteer from 'puppeteer-core';
import { swiftShaderEnvironment } from '../../src/node/software-adapter.ts';
import { onPath } from './on-path.ts';
import { PATIENCE } from './patience.ts';

/** Headless Firefox with WebGPU on a software adapter, or with WebGPU turned off. */
export function launchFirefox({ webGpu = true, language = 'en-US' } = {}) {
  const executablePath = process.env.FIREFOX_PATH ?? onPath('firefox-esr') ?? onPath('firefox');
  if (!executablePath) throw new Error('Install firefox-esr, or set FIREFOX_PATH.');
  return puppeteer.launch({
    browser: 'firefox',
    executablePath,
    env: swiftShaderEnvironment(),
    timeout: PATIENCE,
    extraPrefsFirefox: {
      'dom.webgpu.enabled': webGpu,
      'intl.accept_languages': language,
      'gfx.webgpu.ignore-blocklist': true,
      // Pages come from 127.0.0.1, and the browser's own services are to reach nobody.
      'network.dns.disabled': true,
    },
  });
}
