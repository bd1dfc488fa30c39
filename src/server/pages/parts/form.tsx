import { type Child, createContext, useContext } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Fields } from "../../http/route.js";
import { Message, Notice } from "./notice.js";
import { useScene } from "./scene.js";

export interface FormState {
  readonly id: string;
  /** What was typed, if this is the form that was refused. */
  readonly typed: Fields | undefined;
}

const FormContext = createContext<FormState>({ id: "form", typed: undefined });

export function useForm(): FormState {
  return useContext(FormContext);
}

export function CsrfField(): JSX.Element {
  return <input type="hidden" name="csrf" value={useScene().visit.csrfToken} />;
}

interface FormProps {
  readonly id: string;
  readonly action: string;
  /** Where one of its buttons posts instead. */
  readonly otherAction?: string;
  readonly class?: string;
  readonly children: Child;
}

/** When a page is shown again for a refusal, the form that was posted has its text back, and the cause. */
export function Form({ id, action, otherAction, class: style = "form", children }: FormProps): JSX.Element {
  const { visit, refusal, claim } = useScene();
  const wasRefused = refusal && [action, otherAction].includes(new URL(visit.c.req.url).pathname);
  const cause = wasRefused && claim("form");
  return (
    <form id={id} class={style} method="post" action={action}>
      <CsrfField />
      {cause && (
        <div class="cause" tabindex={-1} autofocus>
          <Notice tone="bad">
            <Message text={cause.message} />
          </Notice>
        </div>
      )}
      <FormContext.Provider value={{ id, typed: wasRefused ? visit.form : undefined }}>
        {children}
      </FormContext.Provider>
    </form>
  );
}

interface PostButtonProps {
  readonly action: string;
  readonly fields?: Readonly<Record<string, string>>;
  readonly class?: string;
  readonly children: Child;
}

/** A form that is only its button. */
export function PostButton({ action, fields = {}, class: style, children }: PostButtonProps): JSX.Element {
  return (
    <form method="post" action={action}>
      <CsrfField />
      {Object.entries(fields).map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      <button type="submit" class={style ?? "button"}>
        {children}
      </button>
    </form>
  );
}

/** The row that ends a form. */
export function Submit({ label, children }: { label: string; children?: Child }): JSX.Element {
  return (
    <div class="actions">
      <button type="submit" class="button primary">
        {label}
      </button>
      {children}
    </div>
  );
}
