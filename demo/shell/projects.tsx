import type { JSX } from 'preact';
import { DeleteButton } from '../controls/delete-button.tsx';
import { Dialog } from '../controls/dialog.tsx';
import { formatCount } from '../model/format.ts';
import { deleteProject, projects, runsOf } from '../state/library.ts';
import { reopen } from '../state/opening.ts';
import { projectId } from '../state/project.ts';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function Projects({ onClose }: { onClose: () => void }): JSX.Element {
  return (
    <Dialog class="projects" title="Projects in this browser" onClose={onClose}>
      {(close) => (
        <ul class="entries">
          {projects.value.map(({ id, edited, setUp }) => {
            const [name, count] = [
              setUp.problem.name ?? 'Untitled',
              formatCount(runsOf(id).length, 'run'),
            ];
            const open = (): void => {
              close();
              if (id !== projectId.value) reopen(id);
            };
            return (
              <li key={id}>
                <button
                  type="button"
                  class="entry-body"
                  aria-current={id === projectId.value}
                  onClick={open}
                >
                  <b>{name}</b>
                  <small>
                    {count} · edited {WHEN.format(edited)}
                  </small>
                </button>
                <DeleteButton
                  what={`${name} and its ${count}`}
                  onDelete={() => deleteProject(id)}
                />
              </li>
            );
          })}
        </ul>
      )}
    </Dialog>
  );
}
