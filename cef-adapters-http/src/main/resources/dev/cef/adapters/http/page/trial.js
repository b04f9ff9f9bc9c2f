// Tries a pattern on a file. Nothing is deployed or kept.

import { Refusal, send } from "./api.js";
import { card, el, empty, note } from "./dom.js";
import { matchList } from "./matches.js";
import { count } from "./words.js";

/** @import { MatchRecord, View } from "./types" */

const EXAMPLE = "key: machine\ntime: timestamp\ndefine:\n  hot: temperature > 80\npattern: hot{3}\n";

/** @param {File} file @returns {Promise<string>} */
const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(new Refusal(0, "The file cannot be read. If it has changed, choose it again."));
    reader.readAsDataURL(file);
  });

/** @param {string} namespace @param {FormData} form @returns {Promise<() => import("./dom.js").Child>} */
async function run(namespace, form) {
  const options = new URLSearchParams(["time-format", "decimal", "columns"].map((name) => [name, String(form.get(name)).trim()]).filter(([, value]) => value));
  try {
    const body = JSON.stringify({ pattern: form.get("pattern"), events: await base64(/** @type {File} */ (form.get("events"))) });
    /** @type {{matches: number, records: MatchRecord[], notes: string[]}} */
    const { matches, records, notes } = await send("POST", `namespaces/${encodeURIComponent(namespace)}/try?${options}`, body);
    return () => card(count(matches, "match", "matches"), notes.map(note),
      matches === 0 ? empty("Loosen a condition, or shorten the pattern, and try again.") : matchList(records),
      matches > records.length && note(`The first ${records.length} are shown. “cef detect” writes them all.`));
  } catch (failure) {
    const text = failure instanceof Refusal ? failure.message : "The server did not answer. A very large file is better tried with “cef detect”.";
    return () => card("That did not run", el("pre", { class: "warning" }, text));
  }
}

/** @param {string} name @param {string} label @param {string} hint */
const optional = (name, label, hint) => el("label", {}, label, el("input", { name, placeholder: hint }));

/** @returns {View} */
export function trial() {
  /** @type {() => import("./dom.js").Child} */
  let outcome = () => card("Matches", empty("Choose a file, name its columns in the pattern, and press Run."));
  const draft = sessionStorage.getItem("pattern") ?? EXAMPLE;
  return {
    async draw(namespaces) {
      const title = el("h1", {}, "Try a pattern");
      const namespace = namespaces.find(({ right }) => right !== "read")?.name;
      if (namespace === undefined) return [title, card("This token may only read", empty("Use one with the right “write”, or run “cef detect” on your own machine."))];
      /** @param {Event} event */
      const submit = async (event) => {
        event.preventDefault();
        const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
        sessionStorage.setItem("pattern", String(form.get("pattern")));
        outcome = () => card("Running", empty("The server is reading the file."));
        outcome = await run(namespace, form);
        window.dispatchEvent(new CustomEvent("acted"));
      };
      return [title, el("div", { class: "pair" },
        el("form", { class: "card", submit },
          el("label", {}, "Events, as CSV or JSON", el("input", { type: "file", name: "events", required: true })),
          el("label", {}, "Pattern", el("textarea", { name: "pattern", rows: 12, spellcheck: "false", autocapitalize: "off" }, draft)),
          el("details", {}, el("summary", {}, "How to read the file"),
            optional("time-format", "Time format", "day-first"), optional("decimal", "Decimal mark", "comma"), optional("columns", "Columns, if it has no header", "time,id,value")),
          el("div", { class: "actions" }, el("button", { class: "primary" }, "Run"), note("The file goes to the server, which keeps nothing of it."))),
        el("div", { class: "stack", id: "outcome", "aria-live": "polite" }, outcome()))];
    },
  };
}
