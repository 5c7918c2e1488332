import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export async function outcomeOf(child: ChildProcessWithoutNullStreams) {
  onTestFinished(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const [status, signal] = await once(child, 'close');
  return { status: status ?? signal, ...output };
}

/** Starts the launcher. `line` is split at spaces. */
export function start(cwd: string, line: string, env = {}) {
  const args = [join(ROOT, 'src/checkout/hewn.js'), ...line.split(' ')];
  return spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
}

export function hewn(cwd: string, line: string, env = {}) {
  return outcomeOf(start(cwd, line, env));
}

/** Starts `npm run -s hewn`, as the leader of a process group, as a shell would. */
export function startThroughNpm(cwd: string, line: string, env = {}) {
  const args = ['--prefix', ROOT, 'run', '-s', 'hewn', '--', ...line.split(' ')];
  const isWindows = process.platform === 'win32';
  return spawn('npm', args, {
    cwd,
    env: { ...process.env, ...env },
    detached: !isWindows,
    shell: isWindows,
  });
}

/**
 * The environment for a run that does not depend on the machine's speed. It is killed at `killAt`
 * seconds, as its progress shows them, or halfway through writing the file that it `tears`. Once it
 * has written the file that it `waitsAt`, it stands still until a SIGINT.
 */
export function paced(plan: { killAt?: number; tears?: string; waitsAt?: string } = {}) {
  return {
    NODE_OPTIONS: `--import ${new URL('pace.js', import.meta.url)}`,
    HEWN_PACE: JSON.stringify(plan),
  };
}

/** Resolves once a paced run waits. */
export function waiting(child: ChildProcessWithoutNullStreams) {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on(
      'data',
      (text) => (log += text).includes('Waiting for the test') && resolve(log),
    );
    child.on('close', () => reject(new Error(`The run never waited:\n${log}`)));
  });
}

export function filesIn(...path: string[]) {
  const names = readdirSync(join(...path)).sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(...path, name))]));
}
