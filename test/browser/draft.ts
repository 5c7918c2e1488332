/** Runs in the page. A software renderer pays for every sample, so this takes a sixteenth of them. */
export function drawInDraft() {
  globalThis.devicePixelRatio = 0.5;
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, antialias: false });
  };
}
