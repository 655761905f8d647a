/** The small pieces that every page is made of. */
import type { ReactNode } from 'react';
import type { Polled } from '../shell/use-poll.ts';
import { Icon } from './icon.tsx';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

type With<Props> = Readonly<Props & { children?: ReactNode }>;

export function Card({
  title,
  aside,
  children,
}: With<{ title: ReactNode; aside?: ReactNode }>): ReactNode {
  return (
    <section className="card">
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Stat({
  label,
  value,
  tone,
  children,
}: With<{ label: string; value: ReactNode; tone?: Tone }>): ReactNode {
  return (
    <div className="stat">
      <dt>{label}</dt>
      <dd className={`figure ${tone ?? ''}`}>{value}</dd>
      <dd className="muted">{children}</dd>
    </div>
  );
}

const NOTICE_ICONS = {
  good: 'done',
  bad: 'warning',
  warn: 'warning',
  info: 'waiting',
  plain: 'waiting',
} as const;

export function Notice({
  tone,
  hint,
  children,
}: With<{ tone: Tone; hint?: ReactNode }>): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={NOTICE_ICONS[tone]} />
      <div>
        <p>{children}</p>
        {hint && <div className="hint">{hint}</div>}
      </div>
    </div>
  );
}

export function Empty({ title, children }: With<{ title: string }>): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Badge({ tone, children }: With<{ tone: Tone }>): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export function Meter({
  share,
  tone = 'info',
  label,
}: Readonly<{ share: number; tone?: Tone; label: string }>): ReactNode {
  const percent = Math.round(Math.min(1, share) * 100);
  return (
    <span className={`meter ${tone}`} role="meter" aria-label={label} aria-valuenow={percent}>
      <span style={{ width: `${percent}%` }} />
    </span>
  );
}

/** Keeps showing the last answer while the server is away, and says that it is old. */
export function Loaded<T>({
  polled: { data, error },
  children,
}: Readonly<{ polled: Polled<T>; children(this: void, data: T): ReactNode }>): ReactNode {
  return (
    <>
      {error && (
        <Notice
          tone="bad"
          hint={data !== undefined && 'What follows is its last answer. The page keeps asking.'}
        >
          {error}
        </Notice>
      )}
      {data !== undefined && children(data)}
    </>
  );
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly options: readonly (readonly [T, ReactNode])[];
  readonly value: T;
  onChange(this: void, value: NoInfer<T>): void;
}

export function Segments<T extends string>({
  label,
  options,
  value,
  onChange,
}: ChoiceProps<T>): ReactNode {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}
