/** Cancel, stop and savepoint. Each asks first, and stays open until it has worked or failed. */
import { type FormEvent, type ReactNode, useState } from 'react';
import type * as z from 'zod/mini';
import type { JobRecord } from '../../coordinator/jobs/job-record.ts';
import type { SAVEPOINT_STATUS, TRIGGERED } from '../../coordinator/rest/flink/savepoint-routes.ts';
import { messageOf } from '../../core/errors/freshet-error.ts';
import { call } from '../api.ts';
import { Notice } from '../parts/layout.tsx';

type Action = 'savepoint' | 'stop' | 'cancel';

const POLL_MS = 300;

const WORDS: Readonly<Record<Action, Readonly<{ title: string; text: string; confirm: string }>>> =
  {
    savepoint: {
      title: 'Take a savepoint',
      text: 'The job runs on. A later job can start from the state that is saved now.',
      confirm: 'Take savepoint',
    },
    stop: {
      title: 'Stop with a savepoint',
      text: 'The job saves its state, commits its output and ends. It can be resumed from the savepoint.',
      confirm: 'Stop job',
    },
    cancel: {
      title: 'Cancel this job?',
      text: 'The job ends at once, without a savepoint. Output that it has not committed is dropped.',
      confirm: 'Cancel job',
    },
  };

export function JobActions({ job }: Readonly<{ job: JobRecord }>): ReactNode {
  const [action, setAction] = useState<Action>();
  const canSave = job.state === 'RUNNING' && job.kind === 'detached' && job.mode === 'streaming';
  return (
    <div className="controls">
      {canSave && (
        <button type="button" onClick={() => setAction('savepoint')}>
          Savepoint
        </button>
      )}
      {canSave && (
        <button type="button" onClick={() => setAction('stop')}>
          Stop with savepoint
        </button>
      )}
      {job.endTime === undefined && (
        <button
          type="button"
          className="danger"
          disabled={job.state === 'CANCELLING'}
          onClick={() => setAction('cancel')}
        >
          Cancel
        </button>
      )}
      {action && (
        <Confirmation jobId={job.id} action={action} onClose={() => setAction(undefined)} />
      )}
    </div>
  );
}

function Confirmation({
  jobId,
  action,
  onClose,
}: Readonly<{ jobId: string; action: Action; onClose(this: void): void }>): ReactNode {
  const [progress, setProgress] = useState<Readonly<{ busy?: boolean; error?: string }>>({});
  const { title, text, confirm } = WORDS[action];

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    setProgress({ busy: true });
    carryOut(jobId, action, new FormData(event.currentTarget)).then(onClose, (error: unknown) =>
      setProgress({ error: messageOf(error) }),
    );
  }

  return (
    <dialog ref={showModal} onClose={onClose} aria-label={title}>
      <form onSubmit={submit}>
        <h2>{title}</h2>
        <p className="muted">{text}</p>
        {action !== 'cancel' && (
          <label className="field">
            Folder
            <input name="folder" placeholder="The configured one" spellCheck={false} />
          </label>
        )}
        {action === 'stop' && (
          <label>
            <input type="checkbox" name="drain" /> Close every window first, for a job that will not
            be resumed
          </label>
        )}
        {progress.error && <Notice tone="bad">{progress.error}</Notice>}
        <footer className="controls">
          <button type="button" onClick={onClose}>
            Back
          </button>
          <button
            type="submit"
            className={action === 'cancel' ? 'primary danger' : 'primary'}
            disabled={progress.busy}
          >
            {progress.busy ? 'Working…' : confirm}
          </button>
        </footer>
      </form>
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

async function carryOut(jobId: string, action: Action, form: FormData): Promise<void> {
  if (action === 'cancel') return call(`jobs/${jobId}?mode=cancel`, { method: 'PATCH' });
  const folder = (form.get('folder') as string).trim() || undefined;
  const [route, body] =
    action === 'stop'
      ? ['stop', { targetDirectory: folder, drain: form.has('drain') }]
      : ['savepoints', { 'target-directory': folder }];
  const triggered = await call<z.infer<typeof TRIGGERED>>(`jobs/${jobId}/${route}`, {
    method: 'POST',
    body,
  });
  for (;;) {
    const { operation } = await call<z.infer<typeof SAVEPOINT_STATUS>>(
      `jobs/${jobId}/savepoints/${triggered['request-id']}`,
    );
    if (operation?.['failure-cause']) throw new Error(operation['failure-cause']['stack-trace']);
    if (operation) return;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}
