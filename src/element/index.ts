import { HewnOptimizer } from './hewn-optimizer.ts';

export { HewnOptimizer };
export type { OptimizerEvents, OptimizerState } from './events.ts';

declare global {
  interface HTMLElementTagNameMap {
    'hewn-optimizer': HewnOptimizer;
  }
}

// A server has no custom elements, and a page may load two copies of this module.
if (globalThis.customElements && !customElements.get('hewn-optimizer')) {
  customElements.define('hewn-optimizer', HewnOptimizer);
}
