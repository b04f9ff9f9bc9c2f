// The first screen: who needs attention now, in all deployments.

import { get, linkTo, pathOf } from "./api.js";
import { card, el, empty, figures, note, warnings } from "./dom.js";
import { riskList } from "./risks.js";
import { count, fixed, whole } from "./words.js";

/** @import { Deployment, Top, View } from "./types" */

const SHOWN = 10;
const RATE_MILLIS = 5000;

/** @type {Map<string, {at: number, events: number}[]>} */
const samples = new Map();

/** Events a second of late, by the counts that the page has seen. @param {Deployment} deployment */
export function rate(deployment) {
  const now = { at: performance.now(), events: deployment.counts?.events ?? 0 };
  const seen = (samples.get(pathOf(deployment)) ?? []).filter(({ at, events }) => now.at - at < RATE_MILLIS && events <= now.events);
  samples.set(pathOf(deployment), [...seen, now]);
  return seen.length > 0 && now.at - seen[0].at > 500 ? whole((1000 * (now.events - seen[0].events)) / (now.at - seen[0].at)) : "–";
}

/** One that is removed or busy must not blank the others. @param {Deployment} deployment @returns {Promise<Top | null>} */
const topOf = (deployment) =>
  deployment.forecasts ? /** @type {Promise<Top>} */ (get(pathOf(deployment) + "/keys?top=100")).catch(() => null) : Promise.resolve({ keys: [], atRisk: 0 });

/** @param {Deployment} deployment @param {Top | null} top */
const troubles = (deployment, top) =>
  [...deployment.warnings, deployment.failure && "it " + deployment.failure, top ? "" : "its keys could not be had just now"].filter(Boolean);

/** @param {Deployment} deployment @param {Top | null} top */
const summary = (deployment, top) =>
  el("section", { class: "card", "data-id": pathOf(deployment) },
    el("div", { class: "title" }, el("h2", {}, el("a", { href: linkTo(deployment) }, deployment.name)), el("span", { class: "note" }, deployment.namespace)),
    deployment.counts && figures([
      ["at risk", deployment.forecasts && top ? whole(top.atRisk) : "–"],
      ["matches", whole(deployment.counts.matches)],
      ["events a second", rate(deployment)],
      ["Brier score", fixed(deployment.score?.brier)],
    ]));

/** @returns {View} */
export const overview = () => ({
  async draw(namespaces) {
    /** @type {{deployments: Deployment[]}[]} */
    const lists = await Promise.all(namespaces.map(({ name }) => get(`namespaces/${encodeURIComponent(name)}/deployments`)));
    const deployments = lists.flatMap((list) => list.deployments);
    if (deployments.length === 0) {
      return [el("h1", {}, "Nothing is deployed yet"), card("What to do next",
        el("pre", {}, "cef train pattern.yaml history.csv -o first.model\ncef deploy first.model --to HOST:PORT"),
        el("p", {}, "Or ", el("a", { href: "#/try" }, "try a pattern on a CSV file"), " here first."))];
    }
    const tops = await Promise.all(deployments.map(topOf));
    /** @param {{risk: import("./types").KeyRisk}} row */
    const urgency = ({ risk }) => risk.probability + (risk.alerting && !risk.acknowledged ? 1 : 0);
    const rows = deployments.flatMap((deployment, at) => (tops[at]?.keys ?? []).map((risk) => ({ deployment, risk }))).sort((a, b) => urgency(b) - urgency(a));
    const atRisk = tops.reduce((sum, top) => sum + (top?.atRisk ?? 0), 0);
    const acknowledged = rows.filter(({ risk }) => risk.acknowledged).length;
    document.title = atRisk > acknowledged ? `(${atRisk - acknowledged}) CEF` : "CEF";
    return [
      el("div", { class: "title" },
        el("h1", {}, atRisk === 0 ? "No key is at risk" : count(atRisk, "key is", "keys are") + " at risk"),
        acknowledged > 0 && note(whole(acknowledged) + " acknowledged")),
      ...warnings(deployments.flatMap((one, at) => troubles(one, tops[at]).map((text) => `${one.name}: ${text}.`))),
      card("Most likely to match", rows.length > 0 ? riskList(namespaces, rows.slice(0, SHOWN), true)
        : empty(deployments.some((one) => one.forecasts) ? "No key has an open episode. Send events with “cef send”, or post them to a deployment’s /events."
          : "These deployments only detect. Train a model with “cef train”, and deploy it to see who is at risk.")),
      el("div", { class: "pair" }, deployments.map((deployment, at) => summary(deployment, tops[at]))),
    ];
  },
});
