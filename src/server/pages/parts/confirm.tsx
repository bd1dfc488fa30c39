import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { CsrfField } from "./form.js";

interface QuestionProps {
  /** Unique on the page. */
  readonly id: string;
  /** On the button that asks. */
  readonly label: string;
  readonly question: string;
  /** On the button that does it. */
  readonly answer: string;
  readonly action: string;
  readonly isSmall?: boolean;
  /** What will happen. */
  readonly children: Child;
}

/** Asks before it posts the form that it stands in. It is a popover, which needs no script. */
export function Question(props: QuestionProps): JSX.Element {
  const { id, label, question, answer, action, isSmall, children } = props;
  return (
    <>
      <button type="button" class={isSmall ? "button small" : "button"} popovertarget={id}>
        {label}
      </button>
      <div
        id={id}
        class="question"
        popover="auto"
        role="alertdialog"
        aria-labelledby={`${id}-title`}
        aria-describedby={`${id}-text`}
      >
        <h2 id={`${id}-title`}>{question}</h2>
        <p id={`${id}-text`}>{children}</p>
        <div class="actions">
          <button type="button" class="button" popovertarget={id} popovertargetaction="hide" autofocus>
            Go back
          </button>
          <button type="submit" class="button danger" formaction={action} formnovalidate>
            {answer}
          </button>
        </div>
      </div>
    </>
  );
}

/** A button for what cannot be undone. */
export function Confirm(props: QuestionProps & { fields?: Readonly<Record<string, string>> }): JSX.Element {
  return (
    <form id={`${props.id}-form`} method="post" action={props.action}>
      <CsrfField />
      {Object.entries(props.fields ?? {}).map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      <Question {...props} />
    </form>
  );
}
