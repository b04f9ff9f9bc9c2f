// How a deployment's forecasts turned out, and its candidate's.

import { act, pathOf } from "./api.js";
import { chart, chartWidth } from "./chart.js";
import { card, el, empty, note, table } from "./dom.js";
import { count, duration, fixed, percent, sentence, whole } from "./words.js";

/** @import { Deployment, Score } from "./types" */

/** @type {[string, (score: Partial<Score>) => string][]} */
const MEASURES = [
  ["Brier score (lower is better)", (score) => fixed(score.brier)],
  ["calibration error", (score) => fixed(score.ece)],
  ["precision", (score) => percent(score.precision)],
  ["recall", (score) => percent(score.recall)],
  ["lead time", (score) => (score.leadSeconds == null && score.leadEvents != null ? count(Number(score.leadEvents.toFixed(1)), "event") : duration(score.leadSeconds))],
];

/** @param {Record<string, Partial<Score>>} columns */
const compare = (columns) => table(["measure", ...Object.keys(columns)], MEASURES.map(([name, show]) => [name, ...Object.values(columns).map(show)]));

/** @param {Score} score */
export function scoreCards(score) {
  if (score.scored === 0) return [card("Live score", empty("No forecast has met its outcome yet. The score starts when the first windows have passed."))];
  const sample = score.sampledShare < 1 ? `, of ${percent(score.sampledShare)} of the keys` : "";
  return [
    card("Live score", compare({ live: score, promised: score.promised }),
      note(`From ${count(score.scored, "forecast")}${sample}. Promised is what they would score if training’s probabilities were right.`)),
    card("What was said, and what came true", chart({
      label: "Calibration",
      width: chartWidth(2),
      ends: ["said 0%", "said 100%"],
      guide: [0, 1],
      points: score.calibration.filter((bin) => bin.forecasts >= 20).map((bin) => ({ x: bin.predicted, y: bin.observed, tip: `of ${whole(bin.forecasts)} at ${percent(bin.predicted)}, ${percent(bin.observed)} came true` })),
    }), note("A model that is right follows the dashed line. A point needs 20 forecasts.")),
  ];
}

/** @param {Deployment} deployment @param {Score["candidate"] | undefined} candidate @param {boolean} admin */
export function candidateCard(deployment, candidate, admin) {
  if (!candidate) return card("Candidate", empty("None. “cef deploy MODEL --candidate” runs a model beside this one, and scores it without telling anyone."));
  const path = pathOf(deployment);
  return card("Candidate",
    el("p", {}, sentence(candidate.failure ? `${candidate.verdict}: ${candidate.failure}` : candidate.verdict)),
    candidate.score && candidate.deployed && compare({ candidate: candidate.score, "deployed meanwhile": candidate.deployed }),
    note(candidate.modelSummary),
    admin && el("div", { class: "actions" },
      !candidate.failure && el("button", { type: "button", class: "primary", id: "promote", "data-id": "promote", click: () => {
        if (confirm("Deploy the candidate? Its alerts go out from the next event on.")) act("POST", path + "/promote", "The candidate is deployed.");
      } }, "Promote"),
      el("button", { type: "button", click: () => {
        if (confirm("Drop the candidate, with its score?")) act("DELETE", path + "/candidate", "The candidate was dropped.");
      } }, "Drop")));
}
