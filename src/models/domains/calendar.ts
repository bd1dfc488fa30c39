import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";

const domain = "calendar";
const attendance = field.enum(["NoResponse", "Accepted", "Declined", "Tentative"]);

const attendee = defineModel({
  name: "attendee",
  domain,
  fields: { contact_id: field.reference(), status: attendance },
});

const event = defineModel({
  name: "event",
  domain,
  fields: {
    title: field.text(),
    description: field.text(),
    location: field.text(),
    start_time: field.time(),
    end_time: field.time(),
    attendees: field.list(field.record(attendee)),
  },
  methods: {
    reschedule: {
      description: "Sets both times. The end cannot be before the start",
      params: { start: field.time(), end: field.time() },
      run(record, { start, end }) {
        if (end < start) throw new Error(`An event cannot end (${end}) before it starts (${start})`);
        record.start_time = start;
        record.end_time = end;
      },
    },
    update_attendee_status: {
      description: "Sets the status of the attendee with that contact id",
      params: { contact_id: field.reference(), status: attendance },
      run({ attendees }, { contact_id, status }) {
        const invited = attendees.filter((each) => each.contact_id === contact_id);
        if (invited.length === 0)
          throw new Error(`The event has no attendee with the contact_id ${contact_id}`);
        for (const each of invited) each.status = status;
      },
    },
  },
});

const calendar = defineModel({
  name: "calendar",
  domain,
  fields: {
    name: field.text(),
    description: field.optional(field.text()),
    events: field.list(field.reference("event")),
  },
  positional: ["name"],
  methods: {
    add_event_to_calendar: {
      description: "Adds a saved event, unless it is there already",
      params: { event: field.reference("event") },
      run({ events }, { event }) {
        if (!events.includes(event)) events.push(event);
      },
    },
  },
});

export const CALENDAR: readonly ModelDefinition[] = [calendar, event, attendee];
