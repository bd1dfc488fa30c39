import { createHash, randomBytes } from "node:crypto";
import { isSlackOwn, type SlackSettings } from "../channels/slack.js";
import type { WebhookSettings } from "../channels/webhook.js";
import type { Context } from "../context.js";
import type { Courier } from "../delivery/courier.js";
import { type DeliveryPage, queueAgain, readDeliveries, recordTest } from "../delivery/log.js";
import { type EventType, LONGEST, type Sendable } from "../event.js";
import type { ForestSettings } from "../forest/intake.js";
import { ForestClient } from "../forest-client.js";
import type { IntegrationRow } from "../lease.js";
import { NotifyError } from "../notify-error.js";
import type { PageOptions } from "../paging.js";
import { rowsOf } from "../toggles.js";
import {
  addIntegration,
  changeEnabled,
  changeRules,
  type Draft,
  removeIntegration,
  replaceSettings,
} from "./changes.js";
import {
  forestUrlFrom,
  freeNames,
  headersFrom,
  lineFrom,
  nameFrom,
  projectsFrom,
  secretFrom,
  tokenFrom,
  urlFrom,
} from "./forms.js";
import { findIntegration, findRow, type Integration, readIntegrations } from "./views.js";

export interface NewWebhook {
  readonly name: string;
  readonly url: string;
  /** If it is blank, one is generated. */
  readonly secret?: string | undefined;
  /** Also as text: lines of `Name: value`, or a JSON object. */
  readonly headers?: string | Readonly<Record<string, string>> | undefined;
}

export interface NewSlack {
  readonly name: string;
  /** The address of an incoming webhook. */
  readonly url: string;
}

export interface NewForest {
  readonly address: string;
  readonly token: string;
  /** Its name in Forest. By default its name here. */
  readonly organisation?: string | undefined;
}

export interface RuleChanges {
  readonly rules?: Partial<Record<EventType, boolean>> | undefined;
  /** Empty for all. */
  readonly projects?: readonly string[] | undefined;
}

export interface TestOutcome {
  readonly ok: boolean;
  readonly message: string;
  readonly httpStatus: number | null;
}

function testEventOf({ organisation, name }: IntegrationRow): Sendable {
  return {
    event: "test",
    timestamp: new Date().toISOString(),
    organisation,
    project: "",
    notification_id: `test-${crypto.randomUUID()}`,
    title: "Test notification from Rhaiway",
    body: `The integration '${name}' works.`,
    release: null,
  };
}

/** Where each organisation's events go and come from. Another organisation's id is `not-found`. */
export class Integrations {
  readonly #context: Context;
  readonly #courier: Courier;

  /** @internal */
  constructor(context: Context, courier: Courier) {
    this.#context = context;
    this.#courier = courier;
  }

  list(organisation: string): Promise<Integration[]> {
    return readIntegrations(this.#context, organisation);
  }

  get(organisation: string, id: string): Promise<Integration> {
    return findIntegration(this.#context, organisation, id);
  }

  /** A generated secret is given here, and never again. */
  async addWebhook(
    organisation: string,
    form: NewWebhook,
  ): Promise<{ integration: Integration; generatedSecret: string | null }> {
    const [name, url, given] = [nameFrom(form.name), urlFrom(form.url), secretFrom(form.secret)];
    const secret = given ?? `whsec_${randomBytes(32).toString("base64")}`;
    const settings: WebhookSettings = { url: url.href, secret, headers: headersFrom(form.headers) };
    await this.#context.guard.check(url, "url");
    const draft: Draft = { kind: "webhook", names: [name], target: url.origin, settings };
    return { integration: await this.#add(organisation, draft), generatedSecret: given ? null : secret };
  }

  async addSlack(organisation: string, form: NewSlack): Promise<Integration> {
    const [name, url] = [nameFrom(form.name), urlFrom(form.url)];
    if (!isSlackOwn(this.#context, url.href)) await this.#context.guard.check(url, "url");
    const settings: SlackSettings = { webhookUrl: url.href };
    const identity = [createHash("sha256").update(url.href).digest("hex")];
    return this.#add(organisation, { kind: "slack", names: [name], target: url.origin, settings, identity });
  }

  /** One that is already connected takes the new token, and catches up from where it was. */
  async addForest(organisation: string, form: NewForest): Promise<Integration> {
    const { guard } = this.#context;
    const url = forestUrlFrom(form.address, guard.allowsLocalhost);
    const theirs = lineFrom(form.organisation?.trim() || organisation, "organisation", LONGEST.name);
    const settings: ForestSettings = {
      address: url.origin,
      token: tokenFrom(form.token),
      organisation: theirs,
    };
    await guard.check(url, "address");
    const target = `${url.host} (${theirs})`;
    return this.#add(organisation, {
      kind: "forest",
      names: freeNames("Forest"),
      target,
      settings,
      identity: [url.origin, theirs],
    });
  }

  /** What is left out stays. It holds for events from now on. */
  async setRules(organisation: string, id: string, { rules = {}, projects }: RuleChanges): Promise<void> {
    const rows = rowsOf(rules, "rules");
    await changeRules(this.#context.database, organisation, id, rows, projects && projectsFrom(projects));
  }

  /** While it is off it gets no new deliveries, and those that it has wait. */
  async setEnabled(organisation: string, id: string, enabled: boolean): Promise<void> {
    await changeEnabled(this.#context.database, organisation, id, enabled);
    this.#context.outbox.announce();
  }

  remove(organisation: string, id: string): Promise<void> {
    return removeIntegration(this.#context.database, organisation, id);
  }

  /** Sends a test at once, whatever the rules, and does not repeat it. Of Forest it asks for one event. */
  async test(organisation: string, id: string): Promise<TestOutcome> {
    const row = await findRow(this.#context.database, organisation, id);
    if (row.kind === "forest") return this.#testForest(row);
    const event = testEventOf(row);
    const outcome = await this.#courier.send(row, event);
    await recordTest(this.#context.database, id, event, outcome);
    return {
      ok: !outcome.error,
      message: outcome.error ?? "The test was delivered",
      httpStatus: outcome.httpStatus ?? null,
    };
  }

  async deliveries(organisation: string, id: string, page: PageOptions = {}): Promise<DeliveryPage> {
    await findRow(this.#context.database, organisation, id);
    return readDeliveries(this.#context.database, id, page);
  }

  /** The receiver gets the same `webhook-id` as before. */
  async sendAgain(organisation: string, id: string, deliveryId: number): Promise<void> {
    await findRow(this.#context.database, organisation, id);
    await queueAgain(this.#context.database, id, deliveryId);
    this.#context.outbox.announce();
  }

  async #add(organisation: string, draft: Draft): Promise<Integration> {
    const { id, name, isNew } = await addIntegration(this.#context, organisation, draft);
    if (!isNew && draft.kind !== "forest")
      throw new NotifyError("conflict", `That is already connected, as '${name}'`, "url");
    if (!isNew) await replaceSettings(this.#context, organisation, id, draft);
    this.#context.outbox.announce();
    return this.get(organisation, id);
  }

  async #testForest({ id, settings: sealed }: IntegrationRow): Promise<TestOutcome> {
    try {
      const settings = this.#context.seal.open<ForestSettings>(id, sealed);
      await ForestClient.use(this.#context, settings, (client) => client.list(settings.organisation, 1));
      return { ok: true, message: "Forest answered, and took the token", httpStatus: null };
    } catch (error) {
      if (error instanceof NotifyError) return { ok: false, message: error.message, httpStatus: null };
      throw error;
    }
  }
}
