import type { JSX } from "hono/jsx/jsx-runtime";
import { type Choices, Options } from "./fields.js";
import { useScene } from "./scene.js";

interface Filter {
  /** Its name in the query. */
  readonly name: string;
  readonly label: string;
  /** The choice that leaves it unset. */
  readonly any: string;
  readonly choices: Choices;
}

function FilterSelect({ name, label, any, choices }: Filter): JSX.Element {
  const chosen = useScene().visit.c.req.query(name) ?? "";
  const all: Choices = [["", any], ...choices];
  // A link may name what is no longer offered, such as a deleted flow.
  const isOffered = all.some(([value]) => value === chosen);
  return (
    <select name={name} aria-label={label}>
      <Options choices={isOffered ? all : [...all, [chosen, chosen]]} chosen={chosen} />
    </select>
  );
}

export function Filters({ action, by }: { action: string; by: readonly Filter[] }): JSX.Element {
  return (
    <form class="filters" method="get" action={action}>
      {by.map((filter) => (
        <FilterSelect {...filter} />
      ))}
      <button type="submit" class="button">
        Filter
      </button>
    </form>
  );
}
