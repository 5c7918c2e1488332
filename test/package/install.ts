import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { ROOT } from '../cli/hewn.ts';

export { ROOT };

/** As in a user's shell: the test runner's mode and the calling npm's project would leak in. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST.*|INIT_CWD|npm_config_(local_)?prefix)$/.test(name),
  ),
);

export function run(cwd: string, command: string, ...args: string[]) {
  return promisify(execFile)(command, args, { cwd, env, maxBuffer: 1e8 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  });
}

/** An empty project outside the checkout, with the example problems, until the file's tests end. */
export function emptyProject() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'hewn-user-')));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  fs.cpSync(join(ROOT, 'meshes'), join(folder, 'meshes'), { recursive: true });
  return folder;
}

export async function pack(folder: string) {
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, fs.readdirSync(folder).find((name) => name.endsWith('.tgz')) ?? '');
}

export function install(folder: string, ...packages: string[]) {
  return run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
}

/** The fenced blocks of one language in a Markdown file of the checkout. */
export function samplesIn(path: string, language: string) {
  const blocks = fs.readFileSync(join(ROOT, path), 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms);
  return [...blocks].filter(([, tag]) => tag === language).map(([, , code]) => code);
}

/** Optimizes the example whose domain is an STL file, and gives its record. */
export async function runBracket(folder: string) {
  const line = 'hewn run meshes/bracket.json --set resolution=30 --set filterRadius=9 --out out';
  await run(folder, 'npx', '--no', ...line.split(' '));
  return JSON.parse(fs.readFileSync(join(folder, 'out/result.json'), 'utf8'));
}
