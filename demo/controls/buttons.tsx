import type { LucideIcon } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface ButtonProps {
  readonly icon?: LucideIcon;
  readonly label: string;
  /** Shows only the icon. The label becomes its name and its tooltip. */
  readonly compact?: boolean;
  readonly class?: string;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
  /** Does nothing for now, but unlike a disabled button it keeps the focus. */
  readonly waits?: boolean;
  readonly onClick: () => void;
}

export function Button({
  icon: Icon,
  label,
  compact,
  pressed,
  waits,
  onClick,
  ...rest
}: ButtonProps): JSX.Element {
  const named = compact && { 'aria-label': label, title: label };
  return (
    <button
      type="button"
      aria-pressed={pressed}
      aria-disabled={waits}
      onClick={waits ? undefined : onClick}
      {...named}
      {...rest}
      class={`button ${compact ? 'compact' : ''} ${rest.class ?? ''}`}
    >
      {Icon && <Icon size={16} aria-hidden />}
      {!compact && <span>{label}</span>}
    </button>
  );
}

export function FileButton({
  accept,
  onFiles,
  ...button
}: Omit<ButtonProps, 'onClick'> & {
  accept: string;
  onFiles: (files: File[]) => void;
}): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const files = [...(currentTarget.files ?? [])];
    currentTarget.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input ref={input} type="file" accept={accept} multiple hidden onChange={take} />
    </>
  );
}
