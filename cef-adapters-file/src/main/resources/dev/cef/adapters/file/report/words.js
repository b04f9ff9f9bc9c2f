// Figures as text. Whatever is null shows as a dash, and nothing is ever parsed as HTML.
const NONE = "–";
const whole = (value) => value.toLocaleString("en-US");
const fixed = (value) => (value == null ? NONE : value.toFixed(3));
const count = (value, one, many = one + "s") => `${whole(value)} ${value === 1 ? one : many}`;
const events = (value) => count(Number(value.toFixed(1)), "event");

/** Never rounds to none or to all. */
function percent(share) {
  if (!Number.isFinite(share)) return NONE;
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share < 1 && share > 0.999) return ">99.9%";
  return Number((100 * share).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)) + "%";
}

function duration(seconds) {
  /** @type {[number, string][]} */
  const units = [[86400, "day"], [3600, "hour"], [60, "minute"], [1, "second"]];
  const [size, unit] = units.find(([size]) => seconds >= 2 * size) ?? [0.001, "millisecond"];
  return count(Number((seconds / size).toPrecision(2)), unit);
}

function add(parent, tag, text = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  return child;
}

function answer(data, stop) {
  const start = `At a threshold of ${stop.threshold}, CEF`;
  const alarms = stop.alerts === 0
    ? "no alert that could be judged"
    : `${count(stop.falseAlarms, "false alarm")} in ${count(stop.alerts, "alert")}`;
  if (data.matches === 0) {
    return `The held-out events have no match, so nothing shows whether one would be announced. ${start} raises ${alarms}.`;
  }
  const matches = count(data.matches, "match", "matches");
  if (stop.announced === 0) return `${start} announces none of ${matches}, and raises ${alarms}.`;
  // At a low threshold alerts merge into a few long ones, and their count alone would look good.
  const busy = stop.positive == null ? "" : ` An alert is on at ${percent(stop.positive)} of the forecasts.`;
  const time = data.timed && stop.leadSeconds > 0 ? ` (${duration(stop.leadSeconds)})` : "";
  return `${start} announces ${percent(stop.announced / data.matches)} of ${matches}, ` +
    `on average ${events(stop.lead)}${time} ahead, with ${alarms}.` + busy;
}

function split(data, all) {
  if (data.folds === 0) return `It was trained beforehand, and scored on ${all}.`;
  if (data.folds > 1) {
    const parts = data.byKey ? "groups of keys in" : "stretches of";
    return `Each of ${data.folds} ${parts} the ${all} was scored by a model trained on the others.`;
  }
  const part = data.byKey ? "keys with" : "the first";
  return `It was trained on ${part} ${percent(data.split)} of ${all} and scored on the rest, so there is no spread over folds.`;
}

function method(data) {
  const all = count(data.events, "event");
  return [
    `Each forecast is the chance of a match within ${data.window}.`,
    `The model is ${data.models[data.best].name}` +
      (data.asked > 1 ? `: the best of ${data.asked} by held-out AUC, a choice that flatters it a little.` : "."),
    split(data, all),
    data.band ? `Only forecasts at a distance above ${data.band[0]} and up to ${data.band[1]} count.` : "",
    "An alert is an unbroken run of forecasts at or above the threshold, and a false alarm if none of them came true.",
  ].join(" ");
}
