import type { RunRecord } from '../index.ts';
import { formatNumber } from './format.ts';

type Certified = Pick<RunRecord, 'status' | 'instationarity' | 'epsilon' | 'seconds' | 'sizing'>;

const REASONS: Record<RunRecord['status'], string> = {
  stationary: 'the instationarity is below ε',
  'resolution-limit': 'steps on the finest mesh stopped helping, so ε is not certified',
  'iteration-limit': 'the steps ran out, so ε is not certified',
  interrupted: 'stopped on request, so ε is not certified',
};

/** Why a run stopped, and how near to stationary, as rows of its summary. */
export function certificateRows(record: Certified): [label: string, value: string][] {
  const { status, instationarity, epsilon, seconds } = record;
  const reached = Number.isFinite(instationarity) ? formatNumber(instationarity) : 'not known';
  const isSized = record.sizing && status === 'iteration-limit';
  const reason = isSized
    ? 'this is the best design of those tried, and ε is not certified'
    : REASONS[status];
  return [
    ['status', `${status}, after ${seconds.toFixed(1)} s: ${reason}`],
    ['instationarity', `${reached}, against ε = ${formatNumber(epsilon)}`],
  ];
}
