/**
 * - `input`: the problem, a file or an option is at fault.
 * - `device`: there is no usable device, it was lost, or it has too little memory.
 * - `solver`: a solve did not converge.
 */
export type ErrorCode = 'input' | 'device' | 'solver';

/** Every failure that Hewn foresees. The message names the cause and is fit to show to a user. */
export class HewnError extends Error {
  override readonly name = 'HewnError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
