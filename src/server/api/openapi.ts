import { z } from "zod";
import { api, type Reply, type Route } from "../http/route.js";
import { DEFAULT_MAX_BYTES, sizeText } from "../http/uploads.js";
import { REFUSAL_CODES } from "../refusal.js";

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** That of the API, which grows only by additions. */
const VERSION = "1";

const REFUSAL = z
  .object({
    error: z.string().describe("The cause, for people."),
    code: z.enum(REFUSAL_CODES),
    taskId: z.string().optional().describe("A job that goes on, though the wait for it has ended."),
  })
  .meta({ id: "Refusal" });

/** Writes one document. Schemas that have an id become its components. */
class Writer {
  readonly components: Record<string, JsonSchema> = {};

  operationOf(route: Route): object {
    const { summary, access, body, replies } = route;
    const answers = { ...replies, default: { description: "A refusal.", json: REFUSAL } };
    return {
      summary,
      ...(access === "anyone" && { security: [] }),
      parameters: this.#parametersOf(route),
      ...(body && { requestBody: this.#bodyOf(route, body) }),
      responses: Object.fromEntries(
        Object.entries(answers).map(([status, reply]) => [status, this.#responseOf(reply)]),
      ),
    };
  }

  /** As input, an object allows more fields unless it is strict, so a reply may gain some. */
  #schemaOf(schema: z.ZodType): JsonSchema {
    const text = JSON.stringify(z.toJSONSchema(z.tuple([schema]), { io: "input", unrepresentable: "any" }));
    const { prefixItems, $defs = {} } = JSON.parse(text.replaceAll('"#/$defs/', '"#/components/schemas/'));
    for (const [name, { id: _, ...component }] of Object.entries<JsonSchema>($defs))
      this.components[name] = component;
    return prefixItems[0];
  }

  #parametersOf({ path, query }: Route): object[] {
    const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => name);
    const inQuery = query ? (this.#schemaOf(query).properties ?? {}) : {};
    return [
      ...inPath.map((name) => ({ name, in: "path", required: true, schema: { type: "string" } })),
      ...Object.entries(inQuery).map(([name, schema]) => ({ name, in: "query", schema })),
    ];
  }

  #bodyOf({ textTypes, maxBytes = DEFAULT_MAX_BYTES }: Route, body: z.ZodType): object {
    const schema = this.#schemaOf(body);
    // Whichever of its types the text is in, what it writes down is an object.
    const content = textTypes?.map((type) => [type, { schema: { ...schema, type: "object" } }]);
    return {
      description: `At most ${sizeText(maxBytes)}.`,
      required: !body.safeParse({}).success,
      content: Object.fromEntries(content ?? [["application/json", { schema }]]),
    };
  }

  #responseOf({ description, json, isText }: Reply): object {
    const content = {
      ...(isText && { "text/plain": { schema: { type: "string" } } }),
      ...(json && { "application/json": { schema: this.#schemaOf(json) } }),
    };
    return { description, ...((isText || json) && { content }) };
  }
}

function documentOf(routes: readonly Route[], baseUrl: string): object {
  const writer = new Writer();
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes.filter(({ kind }) => kind === "api")) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: writer.operationOf(route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Rhaiway", version: VERSION },
    servers: [{ url: baseUrl }],
    security: [{ token: [] }],
    paths,
    components: {
      schemas: writer.components,
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}

export function openApiRoute(routes: () => readonly Route[]): Route {
  const documents = new WeakMap<object, object>();
  return api({
    method: "GET",
    path: "/openapi.json",
    access: "anyone",
    summary: "Describe the API",
    replies: { 200: { description: "This document.", json: z.looseObject({}) } },
    handle({ c, services }) {
      const document = documents.get(services) ?? documentOf(routes(), services.baseUrl);
      documents.set(services, document);
      return c.json(document);
    },
  });
}
