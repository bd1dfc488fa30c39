/* Commits a script so many times, with the built package. See processes.test.ts. */
import { writeSync } from "node:fs";
import { createModelEngine } from "rhaiway/models";

const [store, script, times] = process.argv.slice(2);
const models = await createModelEngine({ store, limits: { timeMs: Infinity } });
for (let done = 0; done < Number(times); ) {
  const { error } = await models.run(script, { callerId: "owner", contextId: "owner" });
  if (!error) writeSync(1, `${++done}\n`);
  else if (error.cause?.code !== "conflict") throw error;
}
await models.close();
