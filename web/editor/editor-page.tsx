import { type ReactNode, useEffect } from 'react';
import { Icon } from '../parts/icon.tsx';
import { useTitle } from '../shell/routing.ts';
import { CatalogBrowser } from './catalog-browser.tsx';
import { editor, recheck, runScript, runStatement } from './code-editor.ts';
import { Results } from './results/results.tsx';
import { useWorkbench, workbench } from './workbench.ts';

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';

export function EditorPage(): ReactNode {
  useTitle('SQL');
  useWorkbench();
  const { running, catalogVersion, steps } = workbench;
  useEffect(recheck, [running, catalogVersion, steps.at(-1)?.error]);
  return (
    <main className="workbench">
      <CatalogBrowser version={catalogVersion} />
      <section className="card script" aria-label="Script">
        <header>
          <span className="controls">
            <button
              type="button"
              className="primary"
              onClick={runScript}
              title="Runs the selection, or else the whole script"
            >
              <Icon name="run" /> Run <kbd aria-hidden="true">{MODIFIER} ↵</kbd>
            </button>
            <button type="button" onClick={runStatement} title="Runs the statement at the cursor">
              Statement <kbd aria-hidden="true">Shift ↵</kbd>
            </button>
            <button type="button" disabled={!running} onClick={() => workbench.stop()}>
              <Icon name="stop" /> Stop
            </button>
          </span>
          <button
            type="button"
            className="quiet"
            onClick={() => void workbench.newSession()}
            title="Forgets the temporary objects and settings"
          >
            New session
          </button>
        </header>
        <div className="text" ref={mountEditor} />
      </section>
      <Results />
    </main>
  );
}

function mountEditor(element: HTMLElement | null): void {
  element?.append(editor.dom);
}
