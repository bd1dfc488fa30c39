/* Three jobs on threads. For workers on other machines, give `connect` the address of Redis in place of `local:`. */
import { connect } from "rhaiway/jobs";

const jobs = await connect("local:", { contextId: "shop", store: "sqlite::memory:" });

const script = "save_product(new_product().name(name).price(price)).id";
const saved = await jobs.execute({ script, inputs: { name: "Tea", price: 4.5 } });
console.log(`Saved product ${saved.value}`);

const runaway = await jobs.submit({ script: "loop {}", timeoutMs: 60_000 });
console.log((await jobs.cancel(runaway)).error);

const listed = await jobs.execute({ script: "list_products().map(|p| `${p.name}: ${p.price}`)" });
listed.value; // => ["Tea: 4.5"]

await jobs.close();
