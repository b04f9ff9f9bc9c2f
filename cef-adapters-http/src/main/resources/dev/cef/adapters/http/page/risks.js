// The list of keys most at risk.

import { act, keyPath, linkTo } from "./api.js";
import { el } from "./dom.js";
import { keyName, moment, percent, soon, within } from "./words.js";

/** @import { Alert, Deployment, KeyRisk, Namespace } from "./types" */

/** @param {Namespace[]} namespaces @param {Deployment} deployment */
export const rightIn = (namespaces, deployment) => namespaces.find(({ name }) => name === deployment.namespace)?.right ?? "read";

/** @param {Namespace[]} namespaces @param {Deployment} deployment @param {Alert} alert */
export function acknowledgement(namespaces, deployment, { key, alerting, acknowledged }) {
  if (!alerting) return el("span");
  if (rightIn(namespaces, deployment) === "read") return el("span", { class: "note" }, acknowledged ? "Acknowledged" : "Alert");
  const done = acknowledged ? `The alert for ${keyName(key)} is open again.` : `Acknowledged ${keyName(key)}, until its alert ends.`;
  return el("button", {
    type: "button",
    "aria-pressed": String(acknowledged),
    "aria-label": "Acknowledge " + keyName(key),
    click: () => act(acknowledged ? "DELETE" : "PUT", keyPath(deployment, key, "/acknowledgement"), done),
  }, acknowledged ? "Acknowledged" : "Acknowledge");
}

/** Rows keep their places while the pointer is on one, so that a click hits the key that was meant. @param {{deployment: Deployment, risk: KeyRisk}[]} rows */
function steady(rows) {
  if (!matchMedia("(hover: hover)").matches || !document.querySelector(".risk:hover")) return rows;
  const shown = [...document.querySelectorAll(".risk")].map((row) => row.getAttribute("data-id"));
  /** @param {(typeof rows)[number]} row */
  const place = (row) => shown.indexOf(linkTo(row.deployment, row.risk.key));
  const newcomers = rows.filter((row) => place(row) < 0);
  return rows.flatMap((_, at) => rows.find((row) => place(row) === at) ?? newcomers.shift() ?? []);
}

/** @param {Namespace[]} namespaces @param {{deployment: Deployment, risk: KeyRisk}[]} rows @param {boolean} namesDeployments */
export const riskList = (namespaces, rows, namesDeployments) =>
  el("ol", { class: "rows" }, steady(rows).map(({ deployment, risk }) =>
    el("li", { class: ["risk", risk.alerting && "alerting", risk.acknowledged && "acknowledged"].filter(Boolean).join(" "), "data-id": linkTo(deployment, risk.key) },
      el("div", {},
        el("a", { href: linkTo(deployment, risk.key) }, keyName(risk.key)),
        el("small", {}, namesDeployments ? `${deployment.namespace} / ${deployment.name}` : risk.time && moment(risk.time))),
      el("div", { class: "chance" }, el("b", {}, percent(risk.probability)), el("meter", { value: risk.probability, "aria-hidden": "true" })),
      el("div", {}, within(risk.forecast), el("small", {}, soon(risk.forecast))),
      acknowledgement(namespaces, deployment, risk))));
