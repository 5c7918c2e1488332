/**
 * In milliseconds, for every wait. It only ends a hang: no test counts on something taking less, or
 * more. It is short of the test's own limit, so that a failure names the wait.
 */
export const PATIENCE = 150_000;

/** For `expect.poll`. */
export const PATIENTLY = { timeout: PATIENCE };
