import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';

export function Section({
  title,
  action,
  children,
}: {
  title: string;
  action?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="section">
      <header>
        <h2>{title}</h2>
        {action}
      </header>
      {children}
    </section>
  );
}

export function Row({
  label,
  children,
}: {
  label: string;
  children: (id: string) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <div class="row">
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

export function Group({
  label,
  children,
}: {
  label: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="row wide" role="group" aria-label={label}>
      <span>{label}</span>
      <div class="cluster">{children}</div>
    </div>
  );
}
