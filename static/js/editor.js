// The live form. The server lays it out; this asks for it again when its shape must change, and keeps the draft.
import { NoAnswer, post, showContact } from "./contact.js";
import { draftOf, dropDraft, keepDraft, showRestored } from "./drafts.js";
import { CONTROLS, editor, goTo, highlight, showProblems } from "./fields.js";

const address = new URL(location);
const linkedTo = address.searchParams.get("show");
address.searchParams.delete("show");
const draftKey = `${document.body.dataset.user}:${editor().dataset.draft}:${address.pathname}${address.search}`;
const RETRY_AFTER = 3000;

let isUnsaved = "unsaved" in editor().dataset;
let isKept = true;
let isLeaving = false;
let turn = Promise.resolve();
let typedMeanwhile = new Set(); // while the form is on its way back from the server
let waiting = null; // a change of shape that the server did not answer
let previewTimer;
let previewsAsked = 0;

const entries = () => [...new FormData(editor())].filter(([name]) => name !== "csrfmiddlewaretoken");

function keep() {
  if (isUnsaved && !isLeaving) isKept = keepDraft(draftKey, entries());
}

function report(error) {
  if (!(error instanceof NoAnswer)) throw error;
  showContact(error.state, error.message, isKept);
  document.getElementById("preview")?.classList.add("stale");
  if (error.state !== "refused") askForPreview(RETRY_AFTER);
}

function replaceForm(fresh) {
  const old = editor();
  const { id, selectionStart, selectionEnd } = document.activeElement;
  const open = [...old.querySelectorAll("details[open][id]")].map((fold) => fold.id);
  const scrolled = scrollY;
  old.replaceWith(fresh);
  for (const name of open) document.getElementById(name)?.setAttribute("open", "");
  for (const control of [...typedMeanwhile]) {
    const twin = document.getElementById(control.id);
    if (!twin) continue;
    Object.assign(twin, { value: control.value, checked: control.checked });
    twin.dispatchEvent(new Event("input", { bubbles: true }));
  }
  scrollTo(scrollX, scrolled);
  const focused = id && document.getElementById(id);
  if (focused) focused.focus({ preventScroll: true });
  if (focused && selectionStart != null) focused.setSelectionRange(selectionStart, selectionEnd);
  showProblems();
  fresh.querySelector("[autofocus]")?.focus();
  // A link may name an input that the form does not hold. The nearest group above it is shown instead.
  let path = fresh.dataset.wanted;
  while (path && !goTo(path)) path = path.replace(/\.?[^.]*$/, "");
}

// One request at a time, each with the form as the one before left it.
function send(asked, given) {
  const movesRows = asked.action?.startsWith("remove:");
  turn = turn.catch(reportError).then(async () => {
    if (isLeaving) return;
    typedMeanwhile = new Set();
    previewsAsked += 1;
    const table = movesRows ? document.getElementById(`${asked.action.slice(7)}:group`)?.closest("table") : null;
    table?.toggleAttribute("inert", true); // its rows are about to be numbered anew
    try {
      const { response, page } = await post(editor().getAttribute("action"), [
        ...(given ?? entries()),
        ...Object.entries(asked),
      ]);
      const next = response.headers.get("HX-Redirect");
      if (next) return leave(next);
      const fresh = page.querySelector("form.editor");
      if (!fresh) throw new NoAnswer("offline"); // something else answered, such as a network's own sign-in page
      waiting = null;
      replaceForm(fresh);
      keep();
    } catch (error) {
      table?.toggleAttribute("inert", false);
      if (given || asked.changed) waiting = () => send(asked, given);
      report(error);
    }
  });
  return turn;
}

function change(asked) {
  isUnsaved = true;
  keep();
  send(asked);
}

function leave(url) {
  isLeaving = true;
  dropDraft(draftKey);
  location.assign(url);
}

async function preview() {
  if (waiting) return waiting();
  const url = editor().dataset.preview;
  if (!url) return;
  const asked = ++previewsAsked;
  try {
    const { page } = await post(url, entries());
    if (asked !== previewsAsked) return;
    if (!page.querySelector(".verdict")) throw new NoAnswer("offline");
    const panel = document.getElementById("preview");
    // While a figure is half typed, the member's last sketch is better than an example's.
    const last = panel.querySelector(".sketches:not(.example)");
    const example = page.querySelector(".sketches.example");
    if (last && example) example.replaceWith(last);
    last?.classList.add("stale");
    panel.replaceChildren(...page.body.childNodes);
    panel.classList.remove("stale");
    showProblems();
    highlight();
  } catch (error) {
    report(error);
  }
}

function askForPreview(delay = 200) {
  clearTimeout(previewTimer);
  previewTimer = setTimeout(() => turn.then(preview), delay);
}

async function showSheet(anchor) {
  const dialog = document.getElementById("draft-sheet");
  try {
    const { page } = await post(editor().dataset.sheet, entries());
    dialog.querySelector(".page").replaceChildren(page.querySelector(".sheet") ?? page.querySelector("main .notice:not([hidden])"));
    dialog.showModal();
    const place = document.getElementById(anchor);
    place?.classList.add("sought");
    place?.scrollIntoView({ block: "center" });
  } catch (error) {
    report(error);
  }
}

document.addEventListener("input", ({ target }) => {
  if (!editor().contains(target)) return;
  isUnsaved = true;
  typedMeanwhile.add(target);
  keep();
  askForPreview();
});

document.addEventListener("change", ({ target }) => {
  if (target.matches(".editor [data-reshapes]")) change({ changed: target.name });
});

document.addEventListener("submit", (event) => {
  if (event.target !== editor()) return;
  event.preventDefault();
  const { value, dataset } = event.submitter ?? { value: "run", dataset: {} };
  if (dataset.sheet) showSheet(dataset.sheet);
  else if (value.includes(":")) change({ action: value });
  else send({ action: value });
});

document.addEventListener("click", (event) => {
  const link = event.target.closest(".editor a[data-field], a[data-discard]");
  if (!link) return;
  event.preventDefault();
  const { field } = link.dataset;
  if (field === undefined) {
    if (!isUnsaved || confirm("Discard what you have typed?")) leave(link.href);
  } else if (field && !goTo(field)) change({ action: `show:${field}` });
});

document.addEventListener("paste", (event) => {
  const control = document.activeElement;
  const pasted = event.clipboardData.getData("text/plain");
  if (!control.matches(`.grid td > ${CONTROLS}`) || !/[\t\n]/.test(pasted.replace(/\r?\n$/, ""))) return;
  event.preventDefault();
  const heads = [...control.closest("table").tHead.querySelectorAll("[data-column]")];
  const shown = heads.filter((head) => head.offsetParent).map((head) => head.dataset.column);
  change({ action: `paste:${control.name}`, pasted, pasted_columns: shown.join(" ") });
});

window.addEventListener("pagehide", () => waiting || editor().inert || keep());
window.addEventListener("beforeunload", (event) => isUnsaved && !isKept && !isLeaving && event.preventDefault());
// A page that the browser kept whole may have been saved since.
window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

const draft = isUnsaved ? null : draftOf(draftKey);
showProblems();
if (draft) {
  showRestored(draft);
  isUnsaved = editor().inert = true; // until the draft is back, nothing may be typed over it
  send(linkedTo ? { action: `show:${linkedTo}` } : {}, draft.content);
} else if (linkedTo) goTo(linkedTo);
