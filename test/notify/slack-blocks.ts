/* What Slack checks in a message. */

export interface SlackText {
  readonly type: "plain_text" | "mrkdwn";
  readonly text: string;
  readonly verbatim?: boolean;
}

export interface SlackBlock {
  readonly type: string;
  readonly text?: SlackText;
  readonly fields?: SlackText[];
}

export interface SlackContent {
  readonly text?: string;
  readonly blocks?: SlackBlock[];
  readonly attachments?: { color?: string; fallback?: string; blocks?: SlackBlock[] }[];
}

export function blocksOf({ blocks = [], attachments = [] }: SlackContent): SlackBlock[] {
  return [...blocks, ...attachments.flatMap((attachment) => attachment.blocks ?? [])];
}

/** Every text of a message, as it was sent. */
export function textsOf(content: SlackContent): string[] {
  const inBlocks = blocksOf(content).flatMap(({ text, fields = [] }) =>
    [text, ...fields].map((each) => each?.text),
  );
  const fallbacks = (content.attachments ?? []).map(({ fallback }) => fallback);
  return [content.text, ...fallbacks, ...inBlocks].filter((text) => text !== undefined);
}

function fits(text: SlackText | undefined, most: number): boolean {
  return text !== undefined && text.text.length >= 1 && text.text.length <= most && text.text.isWellFormed();
}

/** A button needs an interaction endpoint, so only headers and sections pass. */
function isValid({ type, text, fields }: SlackBlock): boolean {
  if (type === "header") return text?.type === "plain_text" && fits(text, 150);
  if (type !== "section" || (text && !fits(text, 3000))) return false;
  if (!fields) return text !== undefined;
  return fields.length >= 1 && fields.length <= 10 && fields.every((field) => fits(field, 2000));
}

/** Slack's word for what is wrong with a message, if anything is. */
export function faultOf(content: SlackContent): string | undefined {
  const blocks = blocksOf(content);
  if (blocks.length === 0 && !content.text) return "no_text";
  return blocks.length <= 50 && blocks.every(isValid) ? undefined : "invalid_blocks";
}
