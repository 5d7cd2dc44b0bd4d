// Pages work without scripts. This one adds a few courtesies to every page, and editor.js the live form.
import { showContact, wasSentToSignIn } from "./contact.js";
import "./forms.js";

function lostContact({ detail }, state = "offline") {
  showContact(state);
  const { elt } = detail.requestConfig;
  if (elt.getAttribute("hx-trigger")?.startsWith("load")) {
    setTimeout(() => htmx.ajax("GET", elt.getAttribute("hx-get"), { source: elt, target: elt }), 3000);
  }
}
document.addEventListener("htmx:sendError", lostContact);
document.addEventListener("htmx:responseError", lostContact);
document.addEventListener("htmx:afterSwap", () => showContact());

// A lapsed sign-in answers with the login page, which must not be swapped into this one.
document.addEventListener("htmx:beforeSwap", (event) => {
  if (wasSentToSignIn(event.detail.xhr.responseURL)) {
    event.detail.shouldSwap = false;
    lostContact(event, "signed-out");
  }
});

for (const all of document.querySelectorAll("[data-tick-all]")) {
  all.hidden = false;
  all.addEventListener("change", () => {
    for (const box of all.closest("table").querySelectorAll("tbody input:enabled")) box.checked = all.checked;
  });
}

// What scrolls sideways must be within reach of the keyboard.
const overflowing = new ResizeObserver((boxes) => {
  for (const { target } of boxes) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
});
for (const box of document.querySelectorAll(".scrolls, .card.page")) overflowing.observe(box);

// The tab with the longest address that this page lies under.
[...document.querySelectorAll(".tabs a")]
  .filter((tab) => location.pathname.startsWith(tab.pathname))
  .sort((a, b) => b.pathname.length - a.pathname.length)[0]
  ?.setAttribute("aria-current", "page");
