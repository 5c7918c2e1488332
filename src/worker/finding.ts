/** A fault or a warning. */
export interface Finding {
  /** The path of the field that causes it. Empty if it names none. */
  readonly where: string;
  readonly cause: string;
}

/** A field may be followed by the name of its file, in brackets, which can hold a colon too. */
const WHERE = /^[^:(]*(?:\(.*?\))?(?=: )/s;

/** Takes apart a message of the form `field: cause`. */
export function findingOf(message: string, where = WHERE.exec(message)?.[0] ?? ''): Finding {
  const cause = message.startsWith(`${where}: `) ? message.slice(where.length + 2) : message;
  return { where, cause };
}
