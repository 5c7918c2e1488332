import { Box, RectangleHorizontal, Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { Button, FileButton } from '../controls/buttons.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { EXAMPLES } from '../model/examples.ts';
import { boxProject } from '../model/project.ts';
import { complain } from '../state/desk.ts';
import { FILE_TYPES, openFiles, openProject, runExample } from '../state/opening.ts';

const thumbnails = import.meta.glob<string>('../thumbnails/*.webp', {
  eager: true,
  query: '?url',
  import: 'default',
});

function Starts({ close }: { close: () => void }): JSX.Element {
  const choose = (open: () => Promise<void> | void): void => {
    close();
    open()?.catch(complain);
  };
  return (
    <>
      <div class="starts">
        <FileButton
          icon={Upload}
          label="Your CAD file or mesh"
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
    </>
  );
}

export function Gallery({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog class="gallery" title="Start a new project" onClose={onClose}>
      {(close) => <Starts close={close} />}
    </Dialog>
  );
}
