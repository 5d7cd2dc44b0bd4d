// Talking to the server, and saying so where it can be seen when that fails.
const SIGN_IN = "/login/";
export const wasSentToSignIn = (url) => new URL(url).pathname.startsWith(SIGN_IN);

// `state` names one of the messages in base.html, or is nothing once all is well. `isKept` is said of the draft.
export function showContact(state, detail = "", isKept = null) {
  const notice = document.getElementById("connection");
  notice.hidden = !state;
  for (const message of notice.querySelectorAll("[data-state]")) message.hidden = message.dataset.state !== state;
  for (const words of notice.querySelectorAll("[data-kept]")) words.hidden = words.dataset.kept !== String(isKept);
  notice.querySelector("[data-detail]").textContent = detail;
}

export class NoAnswer extends Error {
  constructor(state, detail = "") {
    super(detail);
    this.state = state;
  }
}

export const parsed = (text) => new DOMParser().parseFromString(text, "text/html");

async function fetched(url, options) {
  try {
    const response = await fetch(url, { ...options, signal: AbortSignal.timeout(60_000) });
    return { response, page: parsed(await response.text()) };
  } catch {
    throw new NoAnswer("offline");
  }
}

// Signing in again, as in another tab, changes the token that a form must carry.
// The page for signing in is light, and says who is signed in.
export async function renewToken() {
  const { page } = await fetched(SIGN_IN);
  const token = page.querySelector("[name=csrfmiddlewaretoken]")?.value;
  if (!token) throw new NoAnswer("offline");
  if (page.body.dataset.user !== document.body.dataset.user) throw new NoAnswer("signed-out");
  for (const input of document.getElementsByName("csrfmiddlewaretoken")) input.value = token;
}

// Gives the response and its page, or throws `NoAnswer`.
export async function post(url, entries) {
  const send = () => {
    const body = new URLSearchParams(entries);
    body.set("csrfmiddlewaretoken", document.querySelector("[name=csrfmiddlewaretoken]").value);
    return fetched(url, { method: "POST", body, headers: { "HX-Request": "true" } });
  };
  let answer = await send();
  if (answer.response.status === 403) answer = await renewToken().then(send);
  const { response, page } = answer;
  if (wasSentToSignIn(response.url)) throw new NoAnswer("signed-out");
  if (response.status >= 502) throw new NoAnswer("offline");
  if (!response.ok || response.redirected) {
    throw new NoAnswer("refused", page.querySelector("main .notice:not([hidden]), main h1")?.textContent ?? "");
  }
  showContact();
  return answer;
}
