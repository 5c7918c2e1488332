import { Trash } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './buttons.tsx';

/** For what Undo cannot bring back. It asks first, away from where a double click would land. */
export function DeleteButton({
  what,
  onDelete,
}: {
  what: string;
  onDelete: () => void;
}): JSX.Element {
  const [asks, setAsks] = useState(false);
  return (
    <>
      <Button
        compact
        class="quiet"
        icon={Trash}
        label={`Delete ${what}`}
        pressed={asks}
        onClick={() => setAsks(!asks)}
      />
      {asks && (
        <div class="question note fault">
          <span>Delete {what}? This cannot be undone.</span>
          <Button label="Yes, delete" onClick={onDelete} />
        </div>
      )}
    </>
  );
}
