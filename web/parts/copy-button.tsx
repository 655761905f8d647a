import { type ReactNode, useState } from 'react';
import { Icon } from './icon.tsx';

const CONFIRMATION_MS = 1500;

export function CopyButton({ text, what }: Readonly<{ text: string; what: string }>): ReactNode {
  const [copied, setCopied] = useState(false);
  // Browsers offer the clipboard only on the loopback and over TLS.
  if (!isSecureContext) return null;
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    setCopied(true);
    setTimeout(() => setCopied(false), CONFIRMATION_MS);
  }
  return (
    <button
      type="button"
      className="quiet small"
      aria-label={`Copy ${what}`}
      title={`Copy ${what}`}
      onClick={() => void copy()}
    >
      <Icon name={copied ? 'done' : 'copy'} />
    </button>
  );
}
