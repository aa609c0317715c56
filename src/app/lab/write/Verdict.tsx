import type { JSX } from "preact";
import type { Report } from "./runner/check.ts";

function Block({ title, text }: { title: string; text?: string }): JSX.Element | null {
  if (!text) return null;
  return (
    <div class="write-block">
      <span class="muted">{title}</span>
      <pre>{text}</pre>
    </div>
  );
}

export function Verdict({ report: { failure, agreed } }: { report: Report }): JSX.Element {
  if (!failure) {
    return <p class="write-passed">Right: it agrees with Scanlight on all {agreed.toLocaleString("en")} inputs.</p>;
  }
  const title =
    agreed > 0 ? `The first input that differs, after ${agreed.toLocaleString("en")} right` : "The first input";
  return (
    <>
      <p class="write-failed">{failure.message}</p>
      <Block title={title} text={failure.input} />
      <div class="write-answers">
        <Block title="Your answer" text={failure.yours} />
        <Block title="The right answer" text={failure.right} />
      </div>
      <Block title="What your code logged for this input" text={failure.logged?.join("\n")} />
    </>
  );
}
