import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { webStorage } from './storage.ts';

const KEY = 'hewn-theme';

/** What canvases need of the colours in styles/tokens.css, and the colours of regions. */
const PALETTES = {
  light: {
    part: '#d3dae1',
    edge: '#56606b',
    shape: '#b4bec8',
    flatShape: '#33414e',
    highlight: '#14b8a6',
    ground: '#f1f2f4',
    text: '#5b6570',
    rule: '#e0e3e7',
    line: '#0f766e',
    rejected: '#d1402f',
    domain: '#8793a0',
    support: '#2f7de1',
    load: '#ea6a12',
    output: '#b04fd1',
    limit: '#b04fd1',
    keep: '#2ba55d',
    clear: '#e0456b',
  },
  dark: {
    part: '#66717d',
    edge: '#b6c0ca',
    shape: '#c3ccd5',
    flatShape: '#ccd5dd',
    highlight: '#2dd4bf',
    ground: '#14171a',
    text: '#9ba6b1',
    rule: '#2d333a',
    line: '#4fd1c0',
    rejected: '#ff8573',
    domain: '#8793a0',
    support: '#559dfa',
    load: '#ff9142',
    output: '#cf82ea',
    limit: '#cf82ea',
    keep: '#46c77c',
    clear: '#fa6b8d',
  },
};

export type Palette = (typeof PALETTES)['light'];

const storage = webStorage('localStorage');

function matching(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matches = signal(media.matches);
  media.addEventListener('change', () => (matches.value = media.matches));
  return matches;
}

export const isNarrow = matching('(width < 680px)');
const systemIsDark = matching('(prefers-color-scheme: dark)');
const chosen = signal(storage?.getItem(KEY));

export const theme = computed(() =>
  (chosen.value ? chosen.value === 'dark' : systemIsDark.value) ? 'dark' : 'light',
);
export const palette = computed(() => PALETTES[theme.value]);

/** A 2D shape is not lit, and needs a stronger colour. */
export function shapePalette(dimension: number): Palette {
  const colours = palette.value;
  return { ...colours, shape: dimension === 2 ? colours.flatShape : colours.shape };
}

export function toggleTheme(): void {
  chosen.value = theme.value === 'dark' ? 'light' : 'dark';
  storage?.setItem(KEY, chosen.value);
}

effect(() => void (document.documentElement.dataset.theme = theme.value));
