/* Keeps #live up to date by changing only what differs, so that focus, scrolling and typed text stay. */

const LONGEST_PAUSE_MS = 15_000;

/** Those that the reader has opened or closed. The others follow the server. */
const chosen = new WeakSet();

/** A node is known by its id, else by its place among the nameless ones of its kind. */
function childrenByKey(parent) {
  const counts = new Map();
  const keyOf = (node) => {
    const kind = `${node.nodeName}#${node.getAttribute?.("id") ?? ""}`;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return `${kind} ${counts.get(kind)}`;
  };
  return new Map([...parent.childNodes].map((node) => [keyOf(node), node]));
}

function patchAttributes(old, fresh) {
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    if (name === "open" && chosen.has(old)) continue;
    const value = fresh.getAttribute(name);
    if (value === null) old.removeAttribute(name);
    else if (value !== old.getAttribute(name)) old.setAttribute(name, value);
  }
}

/** What is gone leaves first, so that what stays need not move: a move loses the focus. */
function patchChildren(old, fresh) {
  const had = childrenByKey(old);
  const wanted = childrenByKey(fresh);
  for (const [key, node] of had) if (!wanted.has(key)) node.remove();
  let next = old.firstChild;
  for (const [key, node] of wanted) {
    const kept = had.get(key);
    if (kept === next) next = next.nextSibling;
    else old.insertBefore(kept ?? node, next);
    if (kept) patch(kept, node);
  }
}

function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  // A form with an id is the reader's: it may hold their text, or the cause of a refusal.
  if (old.nodeName === "FORM" && old.hasAttribute("id")) return;
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = fresh.nodeValue;
    return;
  }
  patchAttributes(old, fresh);
  patchChildren(old, fresh);
}

/** An approval's form goes when someone else decides. The focus then stays near, and a comment stays to be read. */
function update(live, fresh) {
  const hadFocus = live.contains(document.activeElement);
  const comments = [...live.querySelectorAll("[name=comment]")];
  patch(live, fresh);
  if (hadFocus && !live.contains(document.activeElement)) live.focus({ preventScroll: true });
  for (const { value } of comments.filter((field) => field.value && !field.isConnected)) {
    const textContent = `The step no longer waits. Your comment was not saved: ${value}`;
    const notice = { className: "notice warn prose", role: "alert", textContent };
    live.before(Object.assign(document.createElement("p"), notice));
  }
}

function warn(text) {
  let notice = document.getElementById("stale");
  if (!text) return notice?.remove();
  notice ??= document.body.appendChild(document.createElement("p"));
  Object.assign(notice, { id: "stale", className: "notice warn stale", role: "status", textContent: text });
}

function untilVisible() {
  if (!document.hidden) return undefined;
  return new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
}

/** Gives false when asking again cannot help. A hidden tab lets go of its connection, as a browser has only six. */
async function refresh(live) {
  const hidden = new AbortController();
  const { signal } = hidden;
  document.addEventListener("visibilitychange", () => hidden.abort(), { signal });
  try {
    const response = await fetch(live.dataset.source, { signal, redirect: "manual" });
    if (response.status === 429 || response.status >= 500) throw new Error(response.statusText);
    if (!response.ok) return false;
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    document.dispatchEvent(new CustomEvent("fetched", { detail: page }));
    update(live, page.getElementById("live"));
    document.title = page.title;
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    hidden.abort();
  }
  return true;
}

async function follow(live) {
  let failures = 0;
  for (;;) {
    const pause = failures > 0 ? Math.min(500 * 2 ** failures, LONGEST_PAUSE_MS) : Number(live.dataset.pause);
    await new Promise((resolve) => setTimeout(resolve, pause));
    await untilVisible();
    try {
      if (!(await refresh(live))) return warn("This page no longer updates. Reload it to see why.");
      failures = 0;
      warn(undefined);
    } catch {
      failures += 1;
      warn("The server does not answer. Trying again…");
    }
  }
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.nodeName !== "DETAILS") return;
  target.open = true;
  chosen.add(target);
}

/** A graph that is larger than its box opens at the step that matters. */
function aimGraph() {
  const graph = document.getElementById("graph");
  const step = graph?.querySelector(".flow-waiting, .flow-failed, .flow-running");
  if (!step) return;
  const [box, aim] = [graph.getBoundingClientRect(), step.getBoundingClientRect()];
  graph.scrollBy(aim.x - box.x - (box.width - aim.width) / 2, aim.y - box.y - (box.height - aim.height) / 2);
}

document.addEventListener("click", ({ target }) => {
  const summary = target.closest("summary");
  if (summary) chosen.add(summary.parentElement);
  const link = target.closest('a[href^="#"]');
  if (link) reveal(link.getAttribute("href"));
});

reveal(location.hash);
aimGraph();
const live = document.getElementById("live");
if (live) follow(live);
