// Chooses the screen by the address, draws it again each second, and says when the server is lost.

import { Refusal, get, hasToken, setToken } from "./api.js";
import { deploymentView } from "./deployment.js";
import { card, el, note, update } from "./dom.js";
import { keyView } from "./key.js";
import { overview } from "./overview.js";
import { trial } from "./trial.js";
import { sentence } from "./words.js";

/** @import { Namespace, View } from "./types" */

const EVERY_MILLIS = 1000;
const NOTICE_MILLIS = 8000;

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

let view = viewOfAddress();
let draws = 0;
let nextDraw = 0;
let noticeEnd = 0;
let lastHeard = new Date();

/** @returns {View} */
function viewOfAddress() {
  document.querySelectorAll("nav a").forEach((link) => link.setAttribute("aria-current", String(link.getAttribute("href") === (location.hash || "#/"))));
  try {
    const [namespace, name, key] = location.hash.slice(2).split("/").map(decodeURIComponent);
    if (name !== undefined) return key === undefined ? deploymentView(namespace, name) : keyView(namespace, name, key);
    return namespace === "try" ? trial() : overview();
  } catch {
    return overview();
  }
}

/** @param {Event} event */
function signIn(event) {
  event.preventDefault();
  setToken(String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("token")).trim());
  draw();
}

/** @param {Refusal} refusal */
const refused = (refusal) =>
  refusal.status !== 401
    ? [card("This cannot be shown", el("p", {}, sentence(refusal.message)), el("a", { href: "#/" }, "Back to the keys at risk"))]
    : [el("h1", {}, "This server needs a token"), el("form", { class: "card", "data-id": "token", submit: signIn },
      el("label", {}, "Token", el("input", { type: "password", name: "token", required: true, pattern: "\\s*[!-~]+\\s*", autocomplete: "off" })),
      el("button", { class: "primary" }, "Open"),
      note(hasToken() ? "The server does not know that token." : "Whoever runs the server has one for you. It is kept until this tab closes."))];

/** @param {boolean} lost */
function showConnection(lost) {
  lastHeard = lost ? lastHeard : new Date();
  document.body.classList.toggle("stale", lost);
  part("lost").hidden = !lost;
  update(part("lost"), [lost && `The server has not answered since ${lastHeard.toLocaleTimeString()}, so what you see is out of date. Trying again.`]);
  update(part("pulse"), [lost ? "Lost" : "Live"]);
  part("sign-out").hidden = !hasToken();
}

async function draw() {
  const turn = ++draws;
  clearTimeout(nextDraw);
  let content = null;
  try {
    content = await view.draw(/** @type {{namespaces: Namespace[]}} */ (await get("namespaces")).namespaces);
  } catch (failure) {
    if (failure instanceof Refusal && failure.status !== 503) content = refused(failure);
  }
  // A later call has another screen, or fresher figures.
  if (turn !== draws) return;
  showConnection(content === null);
  if (content) update(part("view"), content);
  nextDraw = setTimeout(draw, EVERY_MILLIS);
}

addEventListener("hashchange", async () => {
  view.close?.();
  view = viewOfAddress();
  document.title = "CEF";
  await draw();
  part("view").focus({ preventScroll: true });
  scrollTo(0, 0);
});

addEventListener("acted", (event) => {
  const said = /** @type {CustomEvent<string | null>} */ (event).detail;
  part("notice").hidden = !said;
  update(part("notice"), [said]);
  clearTimeout(noticeEnd);
  noticeEnd = setTimeout(() => (part("notice").hidden = true), NOTICE_MILLIS);
  draw();
});

part("sign-out").addEventListener("click", () => {
  setToken(null);
  draw();
});

draw();
