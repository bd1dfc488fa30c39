/** What `db seed` saves. Every name in it is made up, and says so. */
export const SEED_SCRIPT = `
let now = timestamp_now();
let day = 24 * 60 * 60;

let planning = new_event().title("Planning").location("Room 1").reschedule(now + day, now + day + 3600)
    .add_attendee(new_attendee().contact_id(1).status("Accepted"))
    .add_attendee(new_attendee().contact_id(2))
    .save_event();
let review = new_event().title("Review").reschedule(now + 7 * day, now + 7 * day + 1800).save_event();
new_calendar("Sample calendar").add_event(planning).add_event(review).save_calendar();

let tokens = new_asset().name("Sample tokens").amount(1000).asset_type("Erc20").decimals(18).save_asset();
let art = new_asset().name("Sample artwork").amount(1).asset_type("Erc721").save_asset();
new_account().name("Sample account").user_id(1).ledger("sample").add_asset(tokens).add_asset(art).save_account();
new_listing().title("Sample auction").asset_id(art).seller_id(1).listing_type("Auction")
    .price(100).currency("EUR").add_tag("art")
    .add_bid(new_bid().bidder_id(2).amount(120).currency("EUR"))
    .save_listing();

let check = new_flow_step(0, 1).description("Legal review").status("completed").save_flow_step();
let approve = new_flow_step(0, 2).description("Approval").status("pending").save_flow_step();
new_flow(0, "sample-flow").name("Sample approval").status("active").add_step(check).add_step(approve).save_flow();
new_signature_requirement(0, approve, "sample-key", "Please approve").status("pending")
    .save_signature_requirement();

new_contract().title("Sample agreement").contract_type("Service").created_by("seller@example.com")
    .add_revision(new_contract_revision().version(1).content("Sample terms.").created_by("seller@example.com"))
    .current_version(1)
    .add_signer(new_contract_signer().name("Sample seller").email("seller@example.com"))
    .add_signer(new_contract_signer().name("Sample buyer").email("buyer@example.com"))
    .sign("seller@example.com")
    .save_contract();

let project = new_project().name("Sample project").owner_id(1).add_member_id(1).add_member_id(2)
    .status("InProgress").priority("High").save_project();
let sprint = new_sprint().name("Sprint 1").goal("A first release").project_id(project).status("Active")
    .start_date(now).end_date(now + 14 * day);
for step in [["Design", "Done"], ["Build", "InProgress"], ["Release", "Todo"]] {
    sprint.add_task_id(new_task().title(step[0]).status(step[1]).project_id(project).save_task());
}
save_sprint(sprint);

let company = new_company().name("Sample company").email("office@example.com").website("https://example.com")
    .incorporation_date(now - 365 * day).status("Active").save_company();
new_shareholder().company_id(company).user_id(1).name("Sample shareholder").shares(100).percentage(100)
    .since(company.incorporation_date).save_shareholder();
let widget = new_product().name("Widget").price(12.5).category("Parts").save_product();
new_product().name("Gadget").price(40).category("Parts").status("Unavailable").save_product();
new_sale().company_id(company).buyer_id(2).sale_date(now).status("Completed")
    .add_item(new_sale_item().product_id(widget).name(widget.name).quantity(4).unit_price(widget.price))
    .save_sale();

new_collection().title("Sample collection")
    .add_image(new_image().title("Logo").url("https://example.com/logo.png").width(640).height(480).save_image())
    .add_pdf(new_pdf().title("Brochure").url("https://example.com/brochure.pdf").page_count(4).save_pdf())
    .add_book(new_book().title("Handbook").add_page("The first page.").add_page("The last page.").save_book())
    .save_collection();
`;
