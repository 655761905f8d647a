import type { ReactNode } from 'react';

/** Strokes on a grid of 16. */
const PATHS = {
  light:
    'M8 5a3 3 0 1 0 0 6a3 3 0 0 0 0-6M8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1',
  dark: 'M13.5 9.5a6 6 0 1 1-7-7a5 5 0 0 0 7 7',
  run: 'M4.5 2.5v11l9-5.5z',
  stop: 'M3.5 3.5h9v9h-9z',
  pause: 'M5.5 3v10M10.5 3v10',
  copy: 'M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1',
  done: 'M3 8.5l3.5 3.5L13 4.5',
  failed: 'M4 4l8 8M12 4l-8 8',
  waiting: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
  watermark: 'M2 6c2-3 4 3 6 0s4 3 6 0M2 10.5c2-3 4 3 6 0s4 3 6 0',
  chevron: 'M6 4l4 4l-4 4',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.8-4M12.5 1.5v3h-3',
  download: 'M8 2v8M5 7l3 3l3-3M3 13.5h10',
  insert: 'M8 3v10M3 8h10',
  catalog: 'M2 4h4l1.5 1.5H14V13H2z',
  database: 'M3 4c0-2.5 10-2.5 10 0s-10 2.5-10 0v8c0 2.5 10 2.5 10 0V4M3 8c0 2.5 10 2.5 10 0',
  table: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13',
  view: 'M1.5 8c3.5-6 9.5-6 13 0c-3.5 6-9.5 6-13 0M8 6.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3',
  function: 'M11.5 2.5C8 2 8.5 5 8 8s0 6-3.5 5.5M5 7h6',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: Readonly<{ name: IconName }>): ReactNode {
  return (
    <svg className={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
