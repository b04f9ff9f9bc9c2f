// Figures as text. Whatever is null shows as a dash.

/** @import { Forecast } from "./types" */

const NONE = "–";

/** @param {number} value */
export const whole = (value) => Math.round(value).toLocaleString("en-US");

/** @param {number | null | undefined} value */
export const fixed = (value) => (value == null ? NONE : value.toFixed(3));

/** @param {number} value @param {string} one */
export const count = (value, one, many = one + "s") => `${value.toLocaleString("en-US")} ${value === 1 ? one : many}`;

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + ".";

/** Never rounds to none or to all. @param {number | null | undefined} share */
export function percent(share) {
  if (share == null) return NONE;
  if (share > 0 && share < 0.001) return "<0.1%";
  if (share < 1 && share > 0.999) return ">99.9%";
  return Number((100 * share).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)) + "%";
}

/** @param {number | null | undefined} seconds */
export function duration(seconds) {
  if (seconds == null) return NONE;
  /** @type {[number, string][]} */
  const units = [[86400, "d"], [3600, "h"], [60, "min"], [1, "s"]];
  const [size, unit] = units.find(([least]) => seconds >= 2 * least) ?? [0.001, "ms"];
  return `${Number((seconds / size).toPrecision(2)).toLocaleString("en-US")}\u00a0${unit}`;
}

/** In UTC, as records have it. @param {string | null | undefined} time */
export const moment = (time) => (time ? time.slice(0, 19).replace("T", " ") : NONE);

/** @param {string} key */
export const keyName = (key) => key || "the stream";

/** @param {Forecast} forecast */
export const within = (forecast) =>
  "within " + (forecast.withinSeconds == null ? count(forecast.within, "event") : duration(forecast.withinSeconds));

/** @param {Forecast} forecast */
export function soon(forecast) {
  if (forecast.likeliestSeconds === 0) return "likeliest at once";
  if (forecast.likeliestSeconds != null) return "likeliest in " + duration(forecast.likeliestSeconds);
  return forecast.likeliest == null ? "no match in sight" : "likeliest in " + count(forecast.likeliest, "event");
}

/** @param {unknown} value */
export const plain = (value) =>
  value == null ? "missing" : typeof value === "number" && !Number.isInteger(value) ? String(Number(value.toPrecision(6))) : String(value);
