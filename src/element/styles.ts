const RULES = /* css */ `
:host {
  display: grid;
  grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr);
  width: 100%;
  height: 100%;
  min-height: 12rem;
  overflow: hidden;
  background: var(--hewn-background, transparent);
  color: var(--hewn-text, currentColor);
}
:host([hidden]), :host(:not([controls])) [part='bar'] button { display: none; }
[part='view'] { position: relative; grid-area: 1 / 1; }
[part~='reset'] { grid-area: 1 / 1; place-self: start end; z-index: 1; margin: 0.6em; font-size: 0.75em; backdrop-filter: blur(8px); }
[part='warnings'] {
  max-height: 6.5em;
  overflow: auto;
  overflow-wrap: anywhere;
  border-left: 3px solid var(--hewn-warning, #d4920a);
  background: #d4920a1f;
  font-size: 0.8125em;
  color: var(--hewn-warning, currentColor);
}
[part='warnings']:empty { display: none; }
[part='warnings'] p { margin: 0.3em 0.7em; }
[part='bar'] {
  position: relative;
  grid-row: 3;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 0.5em;
  padding: 0.6em 0.8em;
  font-size: 0.8125em;
  font-variant-numeric: tabular-nums;
}
[part='status'] { flex: 1 1 10em; min-width: 0; overflow-wrap: anywhere; }
/* Only a line that keeps changing may be cut, lest the view jump with it. */
:host([state='running']) [part='status'] { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
:host([state='error']) [part='status'] { color: var(--hewn-error, color-mix(in srgb, #e5372e 65%, currentColor)); }
button {
  min-width: 5.5em;
  padding: 0.35em 0.8em;
  border: 1px solid var(--hewn-accent, #2b6cb0);
  border-radius: 0.4em;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}
button:disabled { opacity: 0.4; cursor: default; }
[part='progress'] {
  position: absolute;
  inset: 0 0 auto;
  height: 2px;
  background: var(--hewn-accent, #2b6cb0);
  transform-origin: left;
}
/* A transition is the one way to hear that a custom property has changed. */
.swatch { position: absolute; transition: color 1ms; }
.shape { color: var(--hewn-shape, #5b84b1); }
.part { color: var(--hewn-domain, #c3cad4); }
.edge { color: var(--hewn-edge, #7a8594); }
`;

let sheet: CSSStyleSheet | undefined;

/** A constructed sheet needs no `unsafe-inline` in the page's policy. */
export function styleSheet(): CSSStyleSheet {
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(RULES);
  return sheet;
}
