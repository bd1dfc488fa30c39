import type { ScalarTag, Tags } from "yaml";
import { load } from "../../on-demand.js";
import { toValue } from "../data.js";
import { Problem } from "../error.js";
import { type Dict, describe } from "../values.js";

/** Shuttle reads YAML 1.1, except that dates and times stay text, and so do `.` and `e5`. */
function shuttleTags(tags: Tags): Tags {
  return (tags as ScalarTag[])
    .filter(({ tag, format }) => format !== "TIME" && !tag.endsWith(":timestamp"))
    .map((each) =>
      each.tag.endsWith(":float") && each.test
        ? { ...each, test: new RegExp(`^(?=[-+]?(?:\\.?\\d|\\.[iInN]))${each.test.source}`) }
        : each,
    );
}

/** Reads the first document. */
export function fromYaml(text: string): Dict {
  let data: unknown;
  try {
    const options = {
      version: "1.1",
      intAsBigInt: true,
      uniqueKeys: false,
      customTags: shuttleTags,
    } as const;
    const document = load("yaml").parseAllDocuments(text, options).at(0);
    if (document?.errors.length) throw document.errors[0];
    data = document?.toJS({ mapAsMap: true });
  } catch (error) {
    throw new Problem((error as Error).message.split(":\n")[0]);
  }
  const value = toValue(data) ?? new Map();
  if (!(value instanceof Map)) throw new Problem(`The YAML must be a map, not ${describe(value)}`);
  return value;
}
