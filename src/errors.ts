/**
 * - `input`: the problem, a file or an option is at fault.
 * - `device`: there is no usable device, it refused a command, or it has too little memory.
 * - `solver`: a solve did not converge.
 */
export type ErrorCode = 'input' | 'device' | 'solver';

/** Every failure that Hewn foresees. The message names the cause and is fit to show to a user. */
export class HewnError extends Error {
  override readonly name = 'HewnError';
  readonly code: ErrorCode;
  /** What the message opens with: the path of a field, as `loads[0].force`, or a file's name. */
  readonly where?: string;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions & { where?: string }) {
    super(message, options);
    this.where = options?.where;
    this.code = code;
  }
}
