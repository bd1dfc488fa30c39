import { expect, test } from "vitest";
import { createModelEngine } from "../../src/models/index.js";
import { clientOf } from "./client.js";

const owner = clientOf(await createModelEngine({ store: "sqlite::memory:" }));

const GIVEN = `
  fn bid(who, amount) { new_bid().bidder_id(who).amount(amount).currency("EUR") }
  let auction = new_listing().listing_type("Auction").price(10).currency("EUR")
      .add_bid(bid(1, 11)).add_bid(bid(2, 12)).add_bid(bid(1, 13)).add_bid(bid(2, 14));
  let event = new_event().add_attendee(new_attendee().contact_id(1)).add_attendee(new_attendee().contact_id(2));
  let contract = new_contract()
      .add_signer(new_contract_signer().email("a@example.com"))
      .add_signer(new_contract_signer().email("b@example.com"));
  let item = new_sale_item().quantity(3).unit_price(1.5);`;

test.each([
  ["event.reschedule(5, 9); [event.start_time, event.end_time]", [5, 9]],
  [
    'event.update_attendee_status(2, "declined"); event.attendees.map(|a| a.status)',
    ["NoResponse", "Declined"],
  ],
  ['let e = save_event(event); new_calendar("c").add_event_to_calendar(e).events == [e.id]', true],
  [
    "auction.complete_sale(1); [auction.status, auction.buyer_id, auction.sale_price, auction.bids.map(|b| b.status)]",
    ["Sold", 1, 13, ["Rejected", "Rejected", "Accepted", "Rejected"]],
  ],
  ["new_listing().price(5).complete_sale(3).sale_price", 5],
  ["auction.cancel(); [auction.status, auction.bids[0].status]", ["Cancelled", "Cancelled"]],
  ["let before = auction; try { auction.add_bid(bid(3, 1)) } catch {} auction == before", true],
  ["let copy = auction; copy.cancel(); auction.bids[0].status", "Active"],
  [
    'contract.sign("a@example.com"); [contract.status, contract.signers[0].signed_at > 0]',
    ["PendingSignatures", true],
  ],
  ['contract.sign("b@example.com").sign("A@example.com").status', "Signed"],
  ["new_sale().add_item(item).add_item(item).total_amount", 9],
])("%s", async (script, expected) => {
  expect(await owner.value(GIVEN + script)).toEqual(expected);
});

test.each([
  ["event.reschedule(9, 5)", "cannot end (5) before it starts (9)"],
  ['event.update_attendee_status(3, "Accepted")', "no attendee with the contact_id 3"],
  [
    'event.update_attendee_status(1, "Maybe")',
    "The argument status of update_attendee_status takes one of NoResponse",
  ],
  ["new_calendar().add_event_to_calendar(event)", "or a saved event, not an unsaved record of event"],
  ["new_listing().add_bid(bid(1, 99))", "Only an auction takes bids"],
  ["auction.cancel().add_bid(bid(1, 99))", "this one is Cancelled"],
  ['auction.add_bid(bid(1, 99).currency("USD"))', 'currency "EUR"'],
  ["auction.add_bid(bid(1, 10))", "above the price of 10"],
  ["auction.add_bid(bid(1, 14))", "above the earlier bid of 14"],
  ["auction.complete_sale(1).complete_sale(2)", "this one is Sold"],
  ['contract.sign("c@example.com")', "no signer with the email"],
  ['contract.status("Cancelled").sign("a@example.com")', "cannot be signed"],
])("%s fails", async (script, words) => {
  expect(await owner.error(GIVEN + script)).toContain(words);
});

test("an engine may have only some domains", async () => {
  const { definitions } = await createModelEngine({ domains: ["flow"] });
  expect(definitions.map(({ name }) => name).sort()).toEqual(["flow", "flow_step", "signature_requirement"]);
  await expect(createModelEngine({ domains: ["flows" as "flow"] })).rejects.toThrow("Unknown domain 'flows'");
});
