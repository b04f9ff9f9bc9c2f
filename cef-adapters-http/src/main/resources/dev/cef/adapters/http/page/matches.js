// Matches, with their measures and events.

import { linkTo } from "./api.js";
import { el } from "./dom.js";
import { keyName, moment, plain } from "./words.js";

/** @import { Deployment, MatchRecord } from "./types" */

/** @param {MatchRecord[]} matches @param {Deployment} [deployment] if there is one, keys link to their screens */
export const matchList = (matches, deployment) =>
  el("ol", { class: "rows" }, matches.map(({ key = "", time, index, measures = {}, events = [] }) =>
    el("li", { "data-id": [key, time, index].join("\n") },
      el("div", { class: "title" },
        el(deployment ? "a" : "b", deployment ? { href: linkTo(deployment, key) } : {}, keyName(key)),
        el("span", { class: "note" }, time ? moment(time) : `event ${index}`),
        Object.entries(measures).map(([name, value]) => el("code", {}, `${name} = ${plain(value)}`))),
      events.length > 0 && el("small", {}, events.map((event) => `${event.as ?? "any"} ${event.time?.slice(11, 19) ?? "#" + event.index}`).join(" → ")))));
