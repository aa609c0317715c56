import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { FigureCard } from "../parts/FigureCard.tsx";
import type { Figure } from "../parts/figure.tsx";
import { parseNumber, type Values } from "../parts/numbers.ts";
import { Prose } from "../parts/Prose.tsx";
import { AnswerForm, blankAnswer } from "./AnswerForm.tsx";
import { type Exercise, judge, type Verdict } from "./exercise.ts";

interface ExerciseCardProps {
  exercise: Exercise;
  given: Values;
  signed: boolean;
  solved: boolean;
  onSolved(): void;
  onNewNumbers(): void;
  actions?: JSX.Element;
}

function See({
  see: [figure, values],
  title,
  signed,
}: {
  see: [Figure, Values];
  title: string;
  signed: boolean;
}): JSX.Element {
  const start = useMemo(() => ({ ...figure, presets: undefined, start: { ...figure.start, ...values } }), []);
  const [shown, setShown] = useState(start.start);
  return <FigureCard figure={start} title={`${title}, drawn`} values={shown} signed={signed} onChange={setShown} />;
}

/** The student predicts, and only then sees. New numbers keep the card, and so the focus, but drop the attempt. */
export function ExerciseCard(props: ExerciseCardProps): JSX.Element {
  const { exercise, given, signed, solved } = props;
  const numbers = JSON.stringify(given);
  const problem = useMemo(() => exercise.pose(given, signed), [exercise, numbers, signed]);
  const blank = { numbers, texts: blankAnswer(problem.form), hinted: false, revealed: false };
  const [latest, setAttempt] = useState<typeof blank & { verdict?: Verdict }>(blank);
  const attempt: typeof latest = latest.numbers === numbers ? latest : blank;
  const { texts, verdict, hinted, revealed } = attempt;

  function check(event: Event): void {
    event.preventDefault();
    const answer = texts.map(parseNumber);
    const missing =
      problem.form.kind === "choice"
        ? "Choose an answer first."
        : "Each field needs a number, such as −0.25, 4/3 or 1/sqrt(2).";
    const verdict = answer.some(Number.isNaN)
      ? { right: false, sentence: missing }
      : judge(exercise, given, signed, answer);
    // Copying the worked solution solves nothing.
    if (verdict.right && !revealed) props.onSolved();
    setAttempt({ ...attempt, verdict });
  }

  return (
    <div class="exercise">
      <form aria-label={exercise.title} onSubmit={check}>
        <h4>
          {exercise.title} {solved && <span class="done">✓ Solved</span>}
        </h4>
        <div class="question">
          <Prose text={problem.question} />
        </div>
        <div class="answer">
          <AnswerForm
            form={problem.form}
            texts={texts}
            onChange={(texts) => setAttempt({ ...attempt, texts, verdict: undefined })}
          />
        </div>
        <div class="response">
          <div class="presets">
            <button type="submit" class="button primary">
              Check
            </button>
            <button
              type="button"
              class="button quiet"
              aria-expanded={hinted}
              onClick={() => setAttempt({ ...attempt, hinted: !hinted })}
            >
              Hint
            </button>
            <button
              type="button"
              class="button quiet"
              aria-expanded={revealed}
              onClick={() => setAttempt({ ...attempt, revealed: true })}
            >
              Solution
            </button>
            <button type="button" class="button quiet" onClick={props.onNewNumbers}>
              New numbers
            </button>
          </div>
          <div role="status" class={verdict && (verdict.right ? "outcome right" : "outcome wrong")}>
            {verdict && <Prose text={verdict.sentence} />}
          </div>
          {hinted && <Prose text={`**Hint.** ${problem.hint}`} />}
        </div>
      </form>
      {(revealed || verdict?.right) && (
        <div class="solution">
          <Prose text={`**Worked solution.** ${problem.solution}`} />
          {problem.see && <See see={problem.see} title={exercise.title} signed={signed} />}
        </div>
      )}
      {props.actions && <div class="actions">{props.actions}</div>}
    </div>
  );
}
