// Loaded into the command by `paced`, so that the machine's speed decides nothing in a test: the
// clock goes by how often it is read, and the run waits for the test or is killed at a set point.
import { once } from 'node:events';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const { killAt = Infinity, tears, waitsAt } = JSON.parse(process.env.HEWN_PACE);
const TICK_MILLISECONDS = 100;
/** A run whose test has failed must not wait for ever. */
const PATIENCE_MILLISECONDS = 180_000;

const kill = () => process.kill(process.pid, 'SIGKILL');

/** It starts with the first line of progress, so that the replay of a checkpoint takes no time. */
function setClock() {
  let [now, tick, deadline] = [0, 0, Infinity];
  performance.now = () => ((now += tick) > deadline ? kill() : now);
  const write = process.stderr.write.bind(process.stderr);
  process.stderr.write = (text, ...rest) => {
    const [, seconds] = /(\d+) s +level /.exec(text) ?? [];
    if (seconds) [tick, deadline] = [TICK_MILLISECONDS, now + 1000 * (killAt - seconds)];
    return write(text, ...rest);
  };
}

function watchFiles() {
  const { rename, writeFile } = fs;
  let hasWaited = false;
  fs.writeFile = async (path, bytes, options) => {
    if (!tears || !path.endsWith(tears)) return writeFile(path, bytes, options);
    await writeFile(path, bytes.subarray(0, bytes.length >> 1));
    kill();
  };
  fs.rename = async (from, to) => {
    await rename(from, to);
    if (hasWaited || !waitsAt || !to.endsWith(waitsAt)) return;
    hasWaited = true;
    const timer = setTimeout(kill, PATIENCE_MILLISECONDS);
    const interrupted = once(process, 'SIGINT');
    process.stderr.write('Waiting for the test.\n');
    await interrupted;
    clearTimeout(timer);
  };
  syncBuiltinESMExports();
}

// npm and the back end's threads load this too.
if (isMainThread && process.argv[1].endsWith('hewn.js')) {
  setClock();
  watchFiles();
}
