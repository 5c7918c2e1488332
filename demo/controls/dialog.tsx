import { X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './buttons.tsx';

interface DialogProps {
  readonly title: string;
  readonly class: string;
  readonly onClose: () => void;
  /** `close` gives the focus back to where it was. */
  readonly children: (close: () => void) => ComponentChildren;
}

export function Dialog({ title, onClose, children, ...rest }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      {...rest}
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div>
        <header>
          <h2>{title}</h2>
          <Button compact class="quiet" icon={X} label="Close" onClick={close} />
        </header>
        {children(close)}
      </div>
    </dialog>
  );
}
