/* A plugin subscribes to an application's events. Its handlers keep their state, and use an async service. */
import { Engine, Module, t } from "rhaiway";

class Ticket {
  labels = [];

  constructor(author) {
    this.author = author;
  }
}

const handlers = [];
const lookUpPlan = async (author) => (author === "ann" ? "premium" : "free");

const ticket = t.instance(Ticket);
const desk = Module.define({
  types: [Module.type(Ticket)],
  getters: { author: Module.fn([ticket], t.string, ({ author }) => author) },
  functions: {
    on_ticket: Module.fn([t.fn], t.unit, (handler) => handlers.push(handler)),
    plan_of: Module.asyncFn([t.string], t.string, lookUpPlan),
    label: Module.fn([ticket, t.string], t.unit, ({ labels }, label) => labels.push(label), { global: true }),
  },
});

new Engine().registerStaticModule("desk", desk).eval(`
  let seen = 0;
  desk::on_ticket(|ticket| {
    seen += 1;
    ticket.label("no. " + seen);
    if desk::plan_of(ticket.author) == "premium" { ticket.label("urgent"); }
  });`);

const tickets = [new Ticket("bob"), new Ticket("ann")];
for (const each of tickets) for (const handler of handlers) await handler.callAsync(each);

const labels = tickets.map((each) => each.labels); // => [["no. 1"], ["no. 2", "urgent"]]
console.log(labels);
