import { belowEpsilon, relaxedPhases, type Certificate } from '../certificate.ts';
import type { RunRecord } from '../index.ts';
import { formatNumber } from './format.ts';

type Row = [label: string, value: string];

const REASONS: Record<RunRecord['status'], string> = {
  stationary: 'the instationarity is below ε',
  'resolution-limit': 'steps on the finest mesh stopped helping, so ε is not certified',
  'iteration-limit': 'the steps ran out, so ε is not certified',
  interrupted: 'stopped on request, so ε is not certified',
};

/** Why a run stopped, and how near to stationary, as rows of its summary. */
export function certificateRows(record: Certificate & Pick<RunRecord, 'seconds'>): Row[] {
  const { status, instationarity, epsilon, seconds } = record;
  const reached = Number.isFinite(instationarity) ? formatNumber(instationarity) : 'not known';
  const relaxed = relaxedPhases(record);
  return [
    ...(relaxed ? [['relaxed steps', `${relaxed}, on grey densities`] satisfies Row] : []),
    [
      'status',
      `${status}, after ${seconds.toFixed(1)} s: ${belowEpsilon(record) ?? REASONS[status]}`,
    ],
    ['instationarity', `${reached}, against ε = ${formatNumber(epsilon)}`],
  ];
}
