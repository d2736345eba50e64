// Keeps a page current by fetching it again. All rendering is the server's.

const PAUSE_MS = 2000;
const TIMEOUT_MS = 20000;

/**
 * Replaces only what differs, so that focus, selection and scrolling survive.
 * @param {ChildNode} shown
 * @param {ChildNode} fresh
 * @returns {void}
 */
function update(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  const sameTag = shown.cloneNode().isEqualNode(fresh.cloneNode());
  if (!sameTag || shown.childNodes.length !== fresh.childNodes.length) {
    return shown.replaceWith(fresh);
  }
  const children = Array.from(fresh.childNodes);
  Array.from(shown.childNodes).forEach((child, i) => update(child, children[i]));
}

/** @returns {Promise<boolean>} Whether the coordinator sent a page. */
async function refresh() {
  const url = location.origin + location.pathname + location.search;
  const deadline = new AbortController();
  setTimeout(() => deadline.abort(), TIMEOUT_MS);
  const response = await fetch(url, { signal: deadline.signal });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const shown = document.getElementById("live");
  const fresh = page.getElementById("live");
  if (shown && fresh) update(shown, fresh);
  return fresh !== null;
}

document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (!confirm(form.dataset.confirm)) event.preventDefault();
});

/** @returns {Promise<void>} */
async function keepCurrent() {
  if (!document.hidden) {
    const answered = await refresh().catch(() => false);
    const warning = /** @type {HTMLElement} */ (document.getElementById("stale"));
    warning.hidden = answered;
  }
  setTimeout(keepCurrent, PAUSE_MS);
}

setTimeout(keepCurrent, PAUSE_MS);
