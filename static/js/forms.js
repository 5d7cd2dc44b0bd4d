// Forms that are sent whole, as against the editor's. None is sent until the server is known to take it, and one
// marked `data-draft` keeps what is typed in it.
import { NoAnswer, renewToken, showContact } from "./contact.js";
import { draftOf, dropDraft, keepDraft, showRestored } from "./drafts.js";

const { user, posted } = document.body.dataset;
const isPosted = posted !== undefined; // this page answers a form, as when one is refused
const ENTRIES = "input:not([type=hidden]), select, textarea";
const SENT = "sent";
const keptForms = new Set();
let cleared = null;

const keyOf = (form) => `${user}:${form.dataset.draft}`;
const isDrafted = (control) => !control.readOnly && !["file", "password"].includes(control.type);
const nameOf = (control) => (control.type === "checkbox" ? `${control.name}=${control.value}` : control.name);
const stateOf = (control) => (control.type === "checkbox" ? "checked" : "value");

// After Back, the browser may already have put its own memory into a control.
function asServed(control) {
  if (control.options) return (control.querySelector("[selected]") ?? control.options[0])?.value;
  return control.type === "checkbox" ? control.defaultChecked : control.defaultValue;
}

// A draft keeps the version that it was begun from, so that saving it cannot undo a colleague's change unseen.
function keepDraftsOf(form, wasRefused) {
  const key = keyOf(form);
  const entries = [...form.querySelectorAll(ENTRIES)].filter(isDrafted);
  const controls = [...entries, ...form.querySelectorAll("[name=version]")];
  const typed = () => Object.fromEntries(controls.map((control) => [nameOf(control), control[stateOf(control)]]));
  const keep = () => (keepDraft(key, typed()) ? keptForms.add(form) : keptForms.delete(form));
  const draft = draftOf(key);
  const drafted = (control) => draft.content[nameOf(control)] ?? asServed(control);
  const differs = (control) => String(drafted(control)).trim() !== String(asServed(control)).trim();

  if (wasRefused) keep();
  else if (draft && entries.some(differs)) {
    for (const control of entries.filter(differs)) control.closest("details")?.setAttribute("open", "");
    for (const control of controls) control[stateOf(control)] = drafted(control);
    keptForms.add(form);
    showRestored(draft);
  } else if (!isPosted) dropDraft(key);
  form.addEventListener("input", keep);
  for (const link of form.querySelectorAll("a[data-discard]")) link.addEventListener("click", () => dropDraft(key));
}

// The page that follows a form tells what became of it: a save leads on to another page, and a refusal does not.
const sent = draftOf(SENT)?.content;
dropDraft(SENT);
const wasLedOn = performance.getEntriesByType("navigation")[0]?.redirectCount > 0;
if (sent && user && wasLedOn && !document.querySelector(".notice.error[role=status]")) dropDraft(sent);
for (const form of document.querySelectorAll("form[data-draft]:not(.editor)")) {
  keepDraftsOf(form, isPosted && sent === keyOf(form));
}

// A lapsed sign-in or a dropped connection would answer with another page, and the entries would go with this one.
async function sendIfItWillBeTaken(form, submitter) {
  form.setAttribute("aria-busy", "true");
  try {
    await renewToken();
    showContact();
    if (form.dataset.draft) keepDraft(SENT, keyOf(form), true);
    cleared = form;
    form.requestSubmit(submitter);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    if (error.state === "signed-out" && keptForms.has(form)) showContact(error.state, "", true);
    else showContact(`unsent-${error.state}`);
  } finally {
    cleared = null;
    form.removeAttribute("aria-busy");
  }
}

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (form === cleared || form.matches(".editor")) return;
  if (form.dataset.confirm && !confirm(form.dataset.confirm)) return event.preventDefault();
  const hasWork = form.querySelector(ENTRIES) || (isPosted && form.closest("main"));
  if (!user || !hasWork || form.getAttribute("method") !== "post") return;
  event.preventDefault();
  if (!form.hasAttribute("aria-busy")) sendIfItWillBeTaken(form, submitter);
});
