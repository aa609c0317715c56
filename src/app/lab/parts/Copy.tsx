import type { JSX } from "preact";
import { useState } from "preact/hooks";

interface CopyProps {
  label: string;
  /** Completes the label for screen readers. */
  subject: string;
  text(): string;
}

/** A small button that copies, and says whether it could. */
export function Copy({ label, subject, text }: CopyProps): JSX.Element {
  const [outcome, setOutcome] = useState<string>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      setOutcome("Copied");
    } catch {
      // A frame on another site may not write to the clipboard.
      prompt("The browser does not let this page copy. Copy it from here:", text());
    }
  }
  return (
    <button type="button" class="action" aria-live="polite" onClick={copy} onBlur={() => setOutcome(undefined)}>
      {outcome ?? label}
      <span class="unseen"> {subject}</span>
    </button>
  );
}
