import { signal } from '@preact/signals';
import { FolderOpen, LayoutGrid, Library, Moon, Redo2, Sun, Undo2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button, FileButton } from '../controls/buttons.tsx';
import { TextEntry } from '../controls/entries.tsx';
import logo from '../logo.svg';
import { complain } from '../state/desk.ts';
import { FILE_TYPES, openFiles } from '../state/opening.ts';
import { future, past, problem, redo, undo, write } from '../state/project.ts';
import { theme, toggleTheme } from '../state/theme.ts';
import { Downloads } from './downloads.tsx';

export const dialog = signal<'gallery' | 'projects'>();

export function TopBar(): JSX.Element {
  const isDark = theme.value === 'dark';
  return (
    <header class="top-bar">
      <h1>
        <img src={logo} alt="" width={24} height={24} />
        Hewn
      </h1>
      <TextEntry
        aria-label="Name of the project"
        placeholder="Untitled"
        value={problem.value.name ?? ''}
        onChange={(name) => write('name', name || undefined)}
      />
      <Button
        compact
        class="quiet"
        icon={Undo2}
        label="Undo"
        disabled={past.value.length === 0}
        onClick={undo}
      />
      <Button
        compact
        class="quiet"
        icon={Redo2}
        label="Redo"
        disabled={future.value.length === 0}
        onClick={redo}
      />
      <Button
        compact
        class="quiet"
        icon={isDark ? Sun : Moon}
        label={isDark ? 'Light theme' : 'Dark theme'}
        onClick={toggleTheme}
      />
      <Button icon={Library} label="Projects" onClick={() => (dialog.value = 'projects')} />
      <Button icon={LayoutGrid} label="Gallery" onClick={() => (dialog.value = 'gallery')} />
      <FileButton
        icon={FolderOpen}
        label="Open"
        accept={FILE_TYPES}
        onFiles={(files) => void openFiles(files).catch(complain)}
      />
      <Downloads />
    </header>
  );
}
