import { expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress-line.ts';

function written(output: object) {
  vi.stubEnv('TERM', 'xterm');
  let text = '';
  const line = new ProgressLine({ ...output, write: (more) => (text += more) });
  for (let seconds = 0; seconds < 15; seconds++) {
    const phase = seconds < 2 ? 'start' : 'descent';
    line.show({ phase, level: 0, levels: 2, objective: 7, volumeFraction: 0.5, work: 1, seconds });
  }
  line.clear();
  return text;
}

test('a terminal gets one line that never wraps, and is left clear', () => {
  const text = written({ isTTY: true, columns: 30 });
  expect(text).not.toContain('\n');
  const lengths = text.split('\r\x1b[K').map((frame) => frame.length);
  expect(lengths).toEqual([0, ...Array(15).fill(29), 0]);
});

test('a log gets a line for each phase and every ten seconds', () => {
  expect(written({}).split('\n')).toEqual([
    '   0 s  level 1/2  start  objective 7  volume 50.0%',
    '   2 s  level 1/2  descent  objective 7  volume 50.0%',
    '  12 s  level 1/2  descent  objective 7  volume 50.0%',
    '',
  ]);
});
