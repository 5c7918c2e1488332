/** In milliseconds. It is for the eye, and has nothing to do with a mode's frequency. */
const PERIOD = 1600;

/** Swings a factor between ±amplitude until the returned function is called. It stands still for those who ask for that. */
export function sway(amplitude: number, apply: (factor: number) => void): () => void {
  let request = 0;
  const started = performance.now();
  const step = (): void => {
    apply(amplitude * Math.cos((2 * Math.PI * (performance.now() - started)) / PERIOD));
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches)
      request = requestAnimationFrame(step);
  };
  step();
  return () => cancelAnimationFrame(request);
}
