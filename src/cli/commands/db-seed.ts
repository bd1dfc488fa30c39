import { EXIT } from "../failure.js";
import { type Invocation, settingOf } from "../flags.js";
import { stderr } from "../output/streams.js";
import { asOwner, withModels } from "../records/models.js";
import { SEED_SCRIPT } from "../records/seed-script.js";
import { UsageError } from "../usage-error.js";

export function seed({ flags }: Invocation): Promise<number> {
  return withModels(flags, async (models) => {
    for await (const line of models.export()) {
      if ("fields" in JSON.parse(line))
        throw new UsageError(
          "The database is not empty, and only an empty one is seeded. Name another with --db",
        );
    }
    await asOwner(models, flags, SEED_SCRIPT, {});
    const isDefault = flags.db === undefined && !settingOf(flags, "context");
    stderr.line(`Seeded every domain${isDefault ? ". Try: rhaiway run -e 'list_tasks()'" : ""}`);
    return EXIT.success;
  });
}
