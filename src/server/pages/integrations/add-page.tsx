import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Integration } from "../../../notify/index.js";
import { Heading } from "../parts/blocks.js";
import { Form, Submit } from "../parts/form.js";
import { Page } from "../parts/layout.js";
import { integrationsPath } from "../parts/paths.js";

interface AddPageProps {
  readonly organisation: string;
  readonly kind: Integration["kind"];
  readonly title: string;
  readonly lead: Child;
  readonly submit: string;
  /** The fields. */
  readonly children: Child;
}

/** Its form posts to its own address. */
export function AddPage({ organisation, kind, title, lead, submit, children }: AddPageProps): JSX.Element {
  const list = integrationsPath(organisation);
  return (
    <Page title={title} section="Integrations" isNarrow>
      <Heading title={title} parent={["Integrations", list]}>
        <p class="lead">{lead}</p>
      </Heading>
      <div class="panel">
        <Form id="add" action={integrationsPath(organisation, kind)}>
          {children}
          <Submit label={submit}>
            <a class="button" href={list}>
              Cancel
            </a>
          </Submit>
        </Form>
      </div>
    </Page>
  );
}
