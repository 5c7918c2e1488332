import type { ErrorCode } from '../index.ts';
import type { Job } from './job.ts';
import type { Services } from './services.ts';
import type { SolveSettings } from './solve.ts';
import type { Update } from './update.ts';

export type Request = { readonly id: number } & (
  | { readonly type: 'call'; readonly method: keyof Services; readonly args: unknown[] }
  | { readonly type: 'solve'; readonly job: Job; readonly settings: SolveSettings }
  | { readonly type: 'proceed' | 'abort' }
);

/** An error's class and fields do not survive `postMessage`. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly code?: ErrorCode;
  readonly where?: string;
}

export type Reply = { readonly id: number } & (
  | { readonly type: 'update'; readonly update: Update }
  | { readonly type: 'done'; readonly value: unknown }
  | { readonly type: 'failed'; readonly failure: Failure }
);
