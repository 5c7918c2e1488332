import { rmSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { HewnError } from '../index.ts';

const LOCK = /^\.hewn-(\d+)@(.*)\.lock$/;
/** A run on another computer shows that it is alive by touching its lock. */
const TOUCH_MILLISECONDS = 10_000;
const SILENT_MILLISECONDS = 120_000;

const HOST = encodeURIComponent(hostname());

async function isAlive(path: string, pid: number, host: string): Promise<boolean> {
  const age = Date.now() - ((await fs.stat(path).catch(() => undefined))?.mtimeMs ?? -Infinity);
  if (host !== HOST) return age < SILENT_MILLISECONDS;
  try {
    // After a restart the number is another process's. Signal 0 only asks.
    return age < 1000 * uptime() && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/**
 * Claims the folder until the process ends. Each run sets its own lock before it looks for others,
 * so two cannot both go on. The lock of a run that was killed is removed.
 */
export async function lockFolder(folder: string): Promise<void> {
  const own = `.hewn-${process.pid}@${HOST}.lock`;
  const path = resolve(folder, own);
  await fs.writeFile(path, '');
  process.once('exit', () => rmSync(path, { force: true }));
  for (const name of await fs.readdir(folder)) {
    const [, pid, host] = LOCK.exec(name) ?? [];
    if (!pid || name === own) continue;
    if (await isAlive(join(folder, name), Number(pid), host)) {
      const owner = `process ${pid}${host === HOST ? '' : ` on ${host}`}`;
      const remedy = `wait for it or choose another folder. If that run is gone, delete ${name}`;
      throw new HewnError(
        'input',
        `--out ${folder}: is in use by another run (${owner}); ${remedy}`,
      );
    }
    await fs.rm(join(folder, name), { force: true });
  }
  const touch = (): void => void fs.utimes(path, new Date(), new Date()).catch(() => undefined);
  setInterval(touch, TOUCH_MILLISECONDS).unref();
}
