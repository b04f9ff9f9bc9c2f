// One key: its probability over time, how far its pattern has got, and why.

import { get, keyPath, linkTo, pathOf } from "./api.js";
import { chart, chartWidth } from "./chart.js";
import { card, el, empty, note, table } from "./dom.js";
import { acknowledgement } from "./risks.js";
import { count, keyName, moment, percent, plain, sentence, soon, within } from "./words.js";

/** @import { Deployment, KeyState, View } from "./types" */

/** @param {KeyState["latest"]} latest @param {number} threshold */
function history(latest, threshold) {
  const times = latest.map(({ time }, place) => (time && time !== latest[0].time ? Date.parse(time) - Date.parse(latest[0].time ?? "") : time ? 0 : place));
  const span = times[times.length - 1];
  /** @param {KeyState["latest"][number]} past */
  const when = (past) => (past.time ? moment(past.time).slice(5) : `event ${past.index}`);
  return card("Probability over time", chart({
    label: "Its latest forecasts",
    width: chartWidth(1),
    ends: [latest.length > 1 ? when(latest[0]) : "", when(latest[latest.length - 1])],
    guide: [threshold, threshold],
    marked: threshold,
    points: latest.map((past, place) => ({ x: span > 0 ? times[place] / span : (place + 1) / latest.length, y: past.probability, tip: percent(past.probability) })),
  }), note("The dashed line is the threshold."));
}

/** @param {KeyState} state @param {number} longest */
function progress({ eventsToMatch, wanted, index, time, endsAt }, longest) {
  const text = eventsToMatch == null ? "No match can come in this episode." : eventsToMatch === 0 ? "It has just matched." : `At least ${count(eventsToMatch, "more event")} to a match.`;
  return card("How far the pattern has got",
    el("meter", { max: longest, value: longest - (eventsToMatch ?? longest), "aria-label": "Progress" }),
    el("p", {}, text, wanted && [" Next it needs ", el("code", {}, wanted), "."]),
    note(`${count(index, "event")} so far${time ? `, the last at ${moment(time)} UTC` : ""}.${endsAt ? ` With no more, the episode ends at ${moment(endsAt)}.` : ""}`));
}

/** @param {KeyState} state */
function why({ forecast, context }) {
  if (forecast && forecast.why.length > 0) {
    return card("Why", table(["feature", "value", "effect on the odds"], forecast.why.map(({ feature, value, effect }) =>
      [el("code", {}, feature), plain(value), `${effect > 0 ? "▲ ×" : "▼ ÷"} ${Math.exp(Math.abs(effect)).toFixed(1)}`])));
  }
  return card("Why", context.length === 0 ? empty("It rests only on how far the pattern has got.")
    : [el("p", {}, "It rests on how far the pattern has got, and on these latest events, oldest first:"), el("ol", {}, context.map((symbol) => el("li", {}, el("code", {}, symbol))))]);
}

/** @param {string} namespace @param {string} name @param {string} key @returns {View} */
export const keyView = (namespace, name, key) => ({
  async draw(namespaces) {
    /** @type {[Deployment, KeyState]} */
    const [deployment, state] = await Promise.all([get(pathOf({ namespace, name })), get(keyPath({ namespace, name }, key))]);
    const title = el("div", { class: "title" }, el("h1", {}, keyName(key)), el("a", { href: linkTo(deployment) }, `${namespace} / ${name}`));
    if (!state.open) return [title, card("No open episode", empty("Its episode has ended, or it has sent nothing yet. Its next event starts one, and shows here."))];
    const { forecast } = state;
    return [
      title,
      forecast && el("section", { class: "card actions" },
        el("p", { class: "answer" }, el("b", {}, percent(forecast.probability)), ` likely to match ${within(forecast)}. ${sentence(soon(forecast))}`),
        acknowledgement(namespaces, deployment, state)),
      state.latest.length > 0 && history(state.latest, deployment.threshold ?? 1),
      el("div", { class: "pair" }, progress(state, deployment.longestDistance), forecast && why(state)),
    ];
  },
});
