import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";
import { now } from "../storage/clock.js";

const domain = "finance";

const account = defineModel({
  name: "account",
  domain,
  fields: {
    name: field.text(),
    user_id: field.reference(),
    description: field.text(),
    ledger: field.text(),
    address: field.text(),
    pubkey: field.text(),
    assets: field.list(field.reference("asset")),
  },
});

const asset = defineModel({
  name: "asset",
  domain,
  fields: {
    name: field.text(),
    description: field.text(),
    amount: field.float(),
    address: field.text(),
    asset_type: field.enum(["Native", "Erc20", "Erc721", "Erc1155"]),
    decimals: field.integer(),
  },
});

const bid = defineModel({
  name: "bid",
  domain,
  fields: {
    listing_id: field.reference("listing"),
    bidder_id: field.reference(),
    amount: field.float(),
    currency: field.text(),
    status: field.enum(["Active", "Accepted", "Rejected", "Cancelled"]),
  },
});

function demandActive(status: string, deed: string): void {
  if (status !== "Active") throw new Error(`Only an active listing can ${deed}, and this one is ${status}`);
}

const listing = defineModel({
  name: "listing",
  domain,
  fields: {
    title: field.text(),
    description: field.text(),
    asset_id: field.reference("asset"),
    seller_id: field.reference(),
    price: field.float(),
    currency: field.text(),
    listing_type: field.enum(["FixedPrice", "Auction", "Exchange"]),
    status: field.enum(["Active", "Sold", "Cancelled", "Expired"]),
    expires_at: field.optional(field.time()),
    sold_at: field.optional(field.time()),
    buyer_id: field.optional(field.reference()),
    sale_price: field.optional(field.float()),
    bids: field.list(field.record(bid)),
    tags: field.list(field.text()),
    image_url: field.optional(field.text()),
  },
  methods: {
    add_bid: {
      description:
        "Only on an active auction, in its currency, above the price and every active bid. A bid with no `listing_id` gets the listing's",
      params: { bid: field.record(bid) },
      run({ id, status, listing_type, currency, price, bids }, { bid }) {
        if (listing_type !== "Auction")
          throw new Error(`Only an auction takes bids, and this listing_type is ${listing_type}`);
        demandActive(status, "take bids");
        if (bid.currency !== currency)
          throw new Error(`The bid must be in the listing's currency "${currency}", not "${bid.currency}"`);
        if (bid.amount <= price)
          throw new Error(`The bid of ${bid.amount} must be above the price of ${price}`);
        const rival = bids.findLast((each) => each.status === "Active" && each.amount >= bid.amount);
        if (rival)
          throw new Error(`The bid of ${bid.amount} must be above the earlier bid of ${rival.amount}`);
        bids.push({ ...bid, listing_id: bid.listing_id || id });
      },
    },
    complete_sale: {
      description:
        "Marks an active listing `Sold`, accepts the buyer's highest bid and rejects the other active ones. It sets `buyer_id`, `sold_at`, and `sale_price` to that bid or else to the price",
      params: { buyer_id: field.reference() },
      run(record, { buyer_id }) {
        demandActive(record.status, "be sold");
        const active = record.bids.filter(({ status }) => status === "Active");
        const winner = active
          .filter(({ bidder_id }) => bidder_id === buyer_id)
          .sort((a, b) => b.amount - a.amount)
          .at(0);
        for (const each of active) each.status = each === winner ? "Accepted" : "Rejected";
        record.status = "Sold";
        record.buyer_id = buyer_id;
        record.sold_at = now();
        record.sale_price = winner?.amount ?? record.sale_price ?? record.price;
      },
    },
    cancel: {
      description: "Marks an active listing and its active bids `Cancelled`",
      params: {},
      run(record) {
        demandActive(record.status, "be cancelled");
        record.status = "Cancelled";
        for (const each of record.bids) if (each.status === "Active") each.status = "Cancelled";
      },
    },
  },
});

export const FINANCE: readonly ModelDefinition[] = [account, asset, listing, bid];
