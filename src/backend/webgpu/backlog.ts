/**
 * Keeps actions back, in order, while any pipeline compiles. The caller so runs ahead to its next
 * read, and all the kernels that it meets on the way compile side by side.
 */
export class Backlog {
  private readonly actions: (() => void)[] = [];
  private readonly onError: (error: unknown) => void;
  private holds = 0;

  /** `onError` gets what an action throws once its caller has moved on. */
  constructor(onError: (error: unknown) => void) {
    this.onError = onError;
  }

  get isHeld(): boolean {
    return this.holds > 0;
  }

  add(action: () => void): void {
    if (this.isHeld) this.actions.push(action);
    else action();
  }

  holdUntil(ready: Promise<void>): void {
    this.holds++;
    void ready.then(() => --this.holds === 0 && this.catchUp());
  }

  private catchUp(): void {
    for (const action of this.actions.splice(0)) {
      try {
        action();
      } catch (error) {
        this.onError(error);
      }
    }
  }
}
