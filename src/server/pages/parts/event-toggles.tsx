import type { JSX } from "hono/jsx/jsx-runtime";
import { z } from "zod";
import { EVENT_LABELS, EVENT_TYPES, type EventType } from "../../../notify/index.js";
import { useForm } from "./form.js";

export type EventSwitches = Readonly<Record<EventType, boolean>>;

/** A browser sends `events` once for each toggle that is on, and nothing for the others. */
export const EVENTS_FIELD = z.preprocess((given) => [given ?? []].flat(), z.array(z.enum(EVENT_TYPES)));

export function switchesOf(events: readonly EventType[]): EventSwitches {
  return Object.fromEntries(EVENT_TYPES.map((type) => [type, events.includes(type)])) as EventSwitches;
}

const GROUPS = [
  ["Flows", EVENT_TYPES.filter((type) => !type.startsWith("release_"))],
  ["Releases", EVENT_TYPES.filter((type) => type.startsWith("release_"))],
] as const;

export function EventToggles({
  saved,
  isOfReleases,
}: {
  saved: EventSwitches;
  isOfReleases?: boolean;
}): JSX.Element {
  const { typed } = useForm();
  const isOn = (type: EventType): boolean => (typed ? [typed.events].flat().includes(type) : saved[type]);
  return (
    <div class="pair">
      {GROUPS.filter(([legend]) => !isOfReleases || legend === "Releases").map(([legend, types]) => (
        <fieldset>
          <legend>{legend}</legend>
          {types.map((type) => (
            <label class="toggle">
              <input type="checkbox" name="events" value={type} checked={isOn(type)} />
              {EVENT_LABELS[type]}
            </label>
          ))}
        </fieldset>
      ))}
    </div>
  );
}
