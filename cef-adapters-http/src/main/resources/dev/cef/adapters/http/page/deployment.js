// One deployment: its keys, its health, its score, its matches and its revisions.

import { act, followMatches, get, pathOf } from "./api.js";
import { card, el, empty, figures, note, table, warnings } from "./dom.js";
import { matchList } from "./matches.js";
import { rate } from "./overview.js";
import { rightIn, riskList } from "./risks.js";
import { candidateCard, scoreCards } from "./score.js";
import { count, duration, fixed, moment, sentence, whole } from "./words.js";

/** @import { Deployment, MatchRecord, Revision, Score, Top, View } from "./types" */

const SHOWN_MATCHES = 8;

/** @param {Deployment} deployment */
function health(deployment) {
  const { counts, streamTime } = deployment;
  const behind = streamTime ? (Date.now() - Date.parse(streamTime)) / 1000 : 0;
  return counts && el("section", { class: "card" },
    figures([
      ["events a second", rate(deployment)],
      ["lag to an answer", deployment.answerSeconds > 0 ? duration(deployment.answerSeconds) : "–"],
      ["events", whole(counts.events)],
      ["matches", whole(counts.matches)],
      ["open keys", whole(counts.liveKeys)],
      ["refused, or late", whole(counts.refused + counts.late)],
    ]),
    note([
      streamTime && `The data’s time is ${moment(streamTime)} UTC, ${duration(Math.abs(behind))} ${behind < 0 ? "ahead of" : "behind"} this device’s clock.`,
      deployment.waiting > 0 && `${count(deployment.waiting, "event waits", "events wait")} for stragglers.`,
      ...deployment.webhooks.map((hook) => sentence(`${hook.name}: ${whole(hook.backlog)} waiting, ${whole(hook.dropped)} dropped`)),
    ].filter(Boolean).join(" ")));
}

/** @param {Deployment} deployment */
const thresholdForm = (deployment) =>
  el("form", { class: "actions", "data-id": deployment.revision, submit: (event) => {
    event.preventDefault();
    const threshold = String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("threshold"));
    act("POST", `${pathOf(deployment)}/threshold?threshold=${encodeURIComponent(threshold)}`, `The threshold is now ${threshold}.`);
  } },
  el("input", { type: "number", name: "threshold", min: 0, max: 1, step: "any", required: true, value: deployment.threshold ?? "", "aria-label": "Threshold" }),
  el("button", {}, "Set the threshold"));

/** @param {Deployment} deployment @param {Revision[]} revisions @param {boolean} admin */
const revisionCard = (deployment, revisions, admin) =>
  card("Revisions",
    table(["", "deployed, UTC", "threshold", "Brier", ""], revisions.map(({ revision, restores, deployedAt, threshold, score }, place) => [
      revision + (restores ? ` (as ${restores})` : ""),
      moment(deployedAt),
      String(threshold ?? "no model"),
      fixed(score?.brier),
      place === 0 ? "runs now" : admin && el("button", { type: "button", "aria-label": `Roll back to revision ${revision}`, click: () => {
        if (confirm(`Deploy revision ${revision} again?`)) act("POST", `${pathOf(deployment)}/rollback?revision=${revision}`, `Revision ${revision} runs again.`);
      } }, "Roll back"),
    ])),
    admin && deployment.forecasts && thresholdForm(deployment));

/** @param {string} namespace @param {string} name @returns {View} */
export function deploymentView(namespace, name) {
  const path = pathOf({ namespace, name });
  const closing = new AbortController();
  /** @type {Map<string, MatchRecord>} */
  const matches = new Map();
  followMatches(path, closing.signal, (match, id) => {
    matches.set(id, match);
    if (matches.size > SHOWN_MATCHES) matches.delete(matches.keys().next().value ?? "");
  });
  return {
    close: () => closing.abort(),
    async draw(namespaces) {
      /** @type {Deployment} */
      const deployment = await get(path);
      const title = el("div", { class: "title" }, el("h1", {}, name), note([namespace, deployment.failure || deployment.modelSummary || "only detects"].join(" · ")));
      if (deployment.failure) return [title];
      /** @type {[Top, {revisions: Revision[]}, Score | null]} */
      const [top, { revisions }, score] = await Promise.all([get(path + "/keys?top=8"), get(path + "/revisions"), deployment.score && get(path + "/score")]);
      const admin = rightIn(namespaces, deployment) === "admin";
      return [
        title,
        ...warnings(deployment.warnings.map(sentence)),
        health(deployment),
        card("Most likely to match", top.keys.length > 0 ? riskList(namespaces, top.keys.map((risk) => ({ deployment, risk })), false)
          : empty(deployment.forecasts ? `No key has an open episode. Send events with “cef send ${name} EVENTS”.` : "It only detects. Train a model with “cef train”, and deploy it to see who is at risk.")),
        el("div", { class: "pair" },
          deployment.forecasts && score && scoreCards(score),
          candidateCard(deployment, score?.candidate, admin),
          revisionCard(deployment, revisions, admin)),
        card("Latest matches", matches.size > 0 ? matchList([...matches.values()].reverse(), deployment) : empty("None of late. They appear here as they happen.")),
        el("details", { class: "card" }, el("summary", {}, "The pattern"), el("pre", { tabindex: 0 }, deployment.pattern)),
      ];
    },
  };
}
