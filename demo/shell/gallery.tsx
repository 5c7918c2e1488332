import { signal } from '@preact/signals';
import { Box, RectangleHorizontal, Upload, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button, FileButton } from '../controls/buttons.tsx';
import { EXAMPLES } from '../model/examples.ts';
import { complain } from '../state/desk.ts';
import { FILE_TYPES, openFiles, openProject, runExample } from '../state/opening.ts';
import { boxProject } from '../state/project.ts';

export const galleryIsOpen = signal(false);

const thumbnails = import.meta.glob<string>('../thumbnails/*.webp', {
  eager: true,
  query: '?url',
  import: 'default',
});

export function Gallery(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  const choose = (open: () => Promise<void> | void): void => {
    close();
    open()?.catch(complain);
  };
  return (
    <dialog
      class="gallery"
      ref={dialog}
      aria-labelledby="gallery-title"
      onClose={() => (galleryIsOpen.value = false)}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div>
        <header>
          <h2 id="gallery-title">Start something</h2>
          <Button compact class="quiet" icon={X} label="Close" onClick={close} />
        </header>
        <div class="starts">
          <FileButton
            icon={Upload}
            label="Your STL, OBJ or 3MF"
            accept={FILE_TYPES}
            onFiles={(files) => choose(() => openFiles(files))}
          />
          <Button
            icon={Box}
            label="A 3D box"
            onClick={() => choose(() => openProject(boxProject(3)))}
          />
          <Button
            icon={RectangleHorizontal}
            label="A 2D plate"
            onClick={() => choose(() => openProject(boxProject(2)))}
          />
        </div>
        <h3>Examples</h3>
        <ul class="examples">
          {EXAMPLES.map((example) => (
            <li key={example.id}>
              <button
                type="button"
                data-example={example.id}
                onClick={() => choose(() => runExample(example))}
              >
                <img
                  src={thumbnails[`../thumbnails/${example.id}.webp`]}
                  alt=""
                  width={360}
                  height={220}
                />
                <b>{example.title}</b>
                <span>{example.summary}</span>
              </button>
            </li>
          ))}
        </ul>
      </div>
    </dialog>
  );
}
