/** Browsers take a longer delay for none at all. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Rejects if `answer` has not come in time. */
export function within<T>(seconds: number, answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const silence = new Error(`the server sent nothing for ${seconds} s`);
    const timer = setTimeout(() => reject(silence), Math.min(1000 * seconds, LONGEST_DELAY));
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
