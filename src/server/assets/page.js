/* Comforts on every page. Each form and link works without them. */

const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];
const relative = new Intl.RelativeTimeFormat("en");
const asDate = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const inFull = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "long" });

function fromNow(date) {
  const seconds = (date - Date.now()) / 1000;
  if (Math.abs(seconds) > 30 * 86_400) return `on ${asDate.format(date)}`;
  const [unit, length] = UNITS.find(([, each]) => Math.abs(seconds) >= each) ?? [];
  if (unit) return relative.format(Math.round(seconds / length), unit);
  return seconds > 5 ? "in under a minute" : "just now";
}

function showTimes(root) {
  for (const time of root.querySelectorAll("time")) {
    const date = new Date(time.dateTime);
    const text = fromNow(date);
    time.title = inFull.format(date);
    if (time.textContent !== text) time.textContent = text;
  }
}

/** A reload is neither to post the form again nor to repeat what was done. */
function settleAddress() {
  const address = new URL(document.body.dataset.address ?? location.href, location.href);
  address.searchParams.delete("done");
  history.replaceState(null, "", address);
}

async function copy(button) {
  const source = document.getElementById(button.dataset.copy);
  getSelection().selectAllChildren(source);
  try {
    await navigator.clipboard.writeText(source.textContent);
    button.textContent = "Copied";
  } catch {
    // Browsers give the clipboard only to HTTPS and localhost.
    button.textContent = "Selected";
  }
}

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) if (!menu.contains(except)) menu.open = false;
}

document.addEventListener("click", ({ target }) => {
  closeMenus(target);
  if (target.dataset?.copy) copy(target);
});

document.addEventListener("focusin", ({ target }) => closeMenus(target));

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  target.closest(".menu")?.querySelector("summary").focus();
  closeMenus(null);
});

// A second click would start a second run. The form is freed again, in case the reader stops the request.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method !== "post") return;
  if (form.hasAttribute("aria-busy")) return event.preventDefault();
  form.setAttribute("aria-busy", "true");
  setTimeout(() => form.removeAttribute("aria-busy"), 15_000);
});

addEventListener("pageshow", () => {
  for (const form of document.forms) form.removeAttribute("aria-busy");
});

document.addEventListener("fetched", ({ detail }) => showTimes(detail));

settleAddress();
showTimes(document);
setInterval(() => showTimes(document), 15_000);
