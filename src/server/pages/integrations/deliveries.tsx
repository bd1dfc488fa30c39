import type { JSX } from "hono/jsx/jsx-runtime";
import { type Delivery, type DeliveryPage, EVENT_LABELS } from "../../../notify/index.js";
import { Badge, type Look } from "../parts/badge.js";
import { Empty, Facts, Pager, Panel } from "../parts/blocks.js";
import { PostButton } from "../parts/form.js";
import { withQuery } from "../parts/paths.js";
import { Time } from "../parts/time.js";

const LOOKS: Readonly<Record<Delivery["status"], Look>> = {
  pending: ["plain", "clock", "Pending"],
  delivered: ["good", "check", "Delivered"],
  failed: ["bad", "cross", "Failed"],
};

function DeliveryRow({ path, delivery }: { path: string; delivery: Delivery }): JSX.Element {
  const { id, event, title, status, attempts, createdAt, nextAttemptAt, httpStatus, error } = delivery;
  return (
    <li id={`delivery-${id}`}>
      <div class="grow">
        <span class="name brief">{title}</span>
        <Facts
          of={[
            EVENT_LABELS[event],
            <Time at={createdAt} />,
            httpStatus && `HTTP ${httpStatus}`,
            attempts > 1 && `${attempts} attempts`,
            status === "pending" &&
              attempts > 0 &&
              nextAttemptAt && ["next attempt ", <Time at={nextAttemptAt} />],
          ]}
        />
        {status !== "delivered" && error && <p class="problem bad">{error}</p>}
      </div>
      <div class="actions">
        {attempts > 0 && event !== "test" && (
          <PostButton action={`${path}/deliveries/${id}/resend`} class="button small">
            {status === "pending" ? "Try now" : "Send again"}
          </PostButton>
        )}
        <Badge look={LOOKS[status]} />
      </div>
    </li>
  );
}

interface DeliveriesProps {
  /** The integration's. */
  readonly path: string;
  readonly log: DeliveryPage;
  readonly isNewest: boolean;
}

export function Deliveries({
  path,
  log: { deliveries, nextPageToken },
  isNewest,
}: DeliveriesProps): JSX.Element {
  return (
    <Panel id="deliveries" title="Deliveries">
      {deliveries.length > 0 ? (
        <ul class="rows">
          {deliveries.map((delivery) => (
            <DeliveryRow path={path} delivery={delivery} />
          ))}
        </ul>
      ) : (
        <Empty icon="webhook" title="Nothing has been sent">
          Send a test, or start a flow. Each delivery is listed here with how it went.
        </Empty>
      )}
      <Pager
        newest={isNewest ? undefined : path}
        older={nextPageToken ? withQuery(path, { page_token: nextPageToken }) : undefined}
      />
    </Panel>
  );
}
