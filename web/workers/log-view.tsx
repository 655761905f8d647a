import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { formatTime } from '../format.ts';
import { Card, Empty, Loaded } from '../parts/layout.tsx';
import { linkTo } from '../shell/routing.ts';
import { usePoll } from '../shell/use-poll.ts';

const SHOWN_LINES = 1000;
const LEVELS: Readonly<Record<string, string>> = {
  20: 'debug',
  30: 'info',
  40: 'warn',
  50: 'error',
  60: 'fatal',
};
const TONES: Readonly<Record<string, string>> = { warn: 'warn', error: 'bad', fatal: 'bad' };

/** The log of the chosen worker, or else the coordinator's. */
export function LogView({
  workers,
  chosen = '',
}: Readonly<{ workers: readonly string[]; chosen?: string }>): ReactNode {
  const [search, setSearch] = useState('');
  const worker = workers.includes(chosen) ? chosen : '';
  const log = usePoll<string>(
    worker ? `taskmanagers/${encodeURIComponent(worker)}/log` : 'jobmanager/log',
  );
  const controls = (
    <span className="controls">
      {workers.length > 0 && (
        <select
          aria-label="Whose log"
          value={worker}
          onChange={(event) => location.assign(linkTo('workers', event.target.value))}
        >
          <option value="">This coordinator</option>
          {workers.map((id) => (
            <option key={id}>{id}</option>
          ))}
        </select>
      )}
      <input
        type="search"
        aria-label="Filter the log"
        placeholder="Filter"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
    </span>
  );
  return (
    <Card title="Log" aside={controls}>
      <Loaded polled={log}>
        {(text) => {
          const lines = text
            .split('\n')
            .filter((line) => line && line.toLowerCase().includes(search.toLowerCase()));
          return lines.length > 0 ? (
            <Lines key={worker} lines={lines.slice(-SHOWN_LINES)} />
          ) : (
            <Empty title={search ? 'No line matches.' : 'Nothing has been logged.'} />
          );
        }}
      </Loaded>
    </Card>
  );
}

/** Follows the end, unless the reader has scrolled away from it. */
function Lines({ lines }: Readonly<{ lines: readonly string[] }>): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) box.current?.scrollTo({ top: box.current.scrollHeight });
  });
  return (
    <div
      ref={box}
      className="code log"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < 20;
      }}
    >
      {lines.map((line, i) => (
        <Line key={i} line={line} />
      ))}
    </div>
  );
}

function Line({ line }: Readonly<{ line: string }>): ReactNode {
  const entry = entryOf(line);
  if (!entry) return <div>{line}</div>;
  const { time, level, msg, pid: _pid, hostname: _hostname, name: _name, ...fields } = entry;
  const levelName = LEVELS[level] ?? String(level);
  const details = Object.entries(fields).map(
    ([key, value]) => `${key}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  return (
    <div>
      <span className="muted">{formatTime(new Date(time).getTime())} </span>
      <span className={TONES[levelName] ?? 'muted'}>{levelName.toUpperCase().padEnd(6)}</span>
      {msg} <span className="muted">{details.join(' ')}</span>
    </div>
  );
}

type Entry = Readonly<{
  time: number | string;
  level: number | string;
  msg: string;
  [field: string]: unknown;
}>;

/** Undefined for a line that is not structured, such as a row that a job printed. */
function entryOf(line: string): Entry | undefined {
  try {
    const entry = JSON.parse(line) as Partial<Entry>;
    return typeof entry.msg === 'string' && entry.time && entry.level
      ? (entry as Entry)
      : undefined;
  } catch {
    return undefined;
  }
}
