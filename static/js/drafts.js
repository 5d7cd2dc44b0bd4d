// What has been typed and not yet saved, kept in this browser. Each tab has its own draft, and a spare of it that
// outlives the tab. A tab with no draft takes over the latest spare, so no tab writes over another's.
const PREFIX = "frpcalc-draft:";
const KEPT_FOR = 30 * 24 * 3600 * 1000;
const THIS_PAGE = Math.random().toString(36).slice(2);

// A browser may refuse storage, or have no room left.
function tried(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

const ownDraft = (key) => tried(() => JSON.parse(sessionStorage.getItem(PREFIX + key)));
const spareOf = (key) => ownDraft(key)?.spare ?? PREFIX + key;

function spares() {
  const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  return names.map((spare) => ({ ...JSON.parse(localStorage.getItem(spare)), spare })).sort((a, b) => b.at - a.at);
}

export function keepDraft(key, content, inThisTabOnly) {
  const [before, spare] = [spareOf(key), `${PREFIX}${key}#${THIS_PAGE}`];
  const text = JSON.stringify({ at: Date.now(), content, spare });
  const isSpared = !inThisTabOnly && tried(() => localStorage.setItem(spare, text) ?? true);
  if (isSpared && before !== spare) localStorage.removeItem(before);
  return Boolean(tried(() => sessionStorage.setItem(PREFIX + key, text) ?? true) || isSpared);
}

export function draftOf(key) {
  const draft = ownDraft(key) ?? tried(() => spares().find(({ spare }) => spare.split("#")[0] === PREFIX + key));
  if (draft) tried(() => sessionStorage.setItem(PREFIX + key, JSON.stringify(draft)));
  return draft;
}

export function dropDraft(key) {
  tried(() => localStorage.removeItem(spareOf(key)));
  tried(() => sessionStorage.removeItem(PREFIX + key));
}

export function showRestored({ at }) {
  const notice = document.getElementById("restored");
  if (!notice) return;
  notice.querySelector("time").textContent = new Date(at).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  notice.hidden = false;
}

for (const { at, spare } of tried(spares) ?? []) if (Date.now() - at > KEPT_FOR) localStorage.removeItem(spare);
