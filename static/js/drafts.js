// What has been typed and not yet saved, kept in this browser. Each tab has its own copy; the last one
// written also outlives the tab.
const PREFIX = "frpcalc-draft:";
const KEPT_FOR = 30 * 24 * 3600 * 1000;

// A browser may refuse storage, or have no room left.
function inEachStore(use, inThisTabOnly = false) {
  return (inThisTabOnly ? ["sessionStorage"] : ["sessionStorage", "localStorage"]).map((name) => {
    try {
      return use(window[name]);
    } catch {
      return null;
    }
  });
}

export function keepDraft(key, content, inThisTabOnly) {
  const text = JSON.stringify({ at: Date.now(), content });
  return inEachStore((store) => store.setItem(PREFIX + key, text) ?? true, inThisTabOnly).some(Boolean);
}

export function draftOf(key) {
  return inEachStore((store) => JSON.parse(store.getItem(PREFIX + key))).find(Boolean);
}

export function dropDraft(key) {
  inEachStore((store) => store.removeItem(PREFIX + key));
}

export function showRestored({ at }) {
  const notice = document.getElementById("restored");
  if (!notice) return;
  notice.querySelector("time").textContent = new Date(at).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  notice.hidden = false;
}

inEachStore((store) => {
  for (const key of Object.keys(store).filter((name) => name.startsWith(PREFIX))) {
    if (Date.now() - JSON.parse(store.getItem(key)).at > KEPT_FOR) store.removeItem(key);
  }
});
