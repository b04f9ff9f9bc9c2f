// Builds the page from nodes. Text only ever becomes a text node or an attribute's value, so users' text stays text.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | ((event: Event) => void)>} Attributes */

const SHAPES = new Set(["svg", "line", "polyline", "circle", "text"]);

/** @type {WeakMap<Node, Record<string, (event: Event) => void>>} */
const handlers = new WeakMap();

/** @param {Event} event */
const dispatch = (event) => handlers.get(/** @type {Node} */ (event.currentTarget))?.[event.type]?.(event);

/**
 * An attribute that is a function handles the event of its name. `data-id` tells the items of a list apart.
 * @param {string} tag @param {Attributes} attributes @param {...(Child | Child[])} children
 */
export function el(tag, attributes = {}, ...children) {
  const node = SHAPES.has(tag) ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      handlers.set(node, { ...handlers.get(node), [name]: value });
      node.addEventListener(name, dispatch);
    } else if (value !== false) {
      node.setAttribute(name, value === true ? "" : String(value));
    }
  }
  node.append(...present(children.flat()));
  return node;
}

/** @param {Child[]} children */
const present = (children) => children.flatMap((child) => (child ? [typeof child === "string" ? new Text(child) : child] : []));

/** @param {Node} node */
const identity = (node) =>
  node instanceof Element ? [node.nodeName, node.getAttribute("data-id"), Object.keys(handlers.get(node) ?? {})].join("\n") : "";

/**
 * Makes an element's content like these nodes. What is alike stays in place, and so keeps the focus, the selection and what was typed.
 * @param {Element} parent @param {Child[]} wanted
 */
export function update(parent, wanted) {
  const focused = document.activeElement;
  const spare = [...parent.childNodes];
  const nodes = present(wanted).map((fresh) => {
    const found = spare.findIndex((old) => identity(old) === identity(fresh));
    return found < 0 ? fresh : adopt(spare.splice(found, 1)[0], fresh);
  });
  spare.forEach((node) => node.remove());
  nodes.forEach((node, place) => {
    if (parent.childNodes[place] !== node) parent.insertBefore(node, parent.childNodes[place] ?? null);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

/** @param {Node} old @param {Node} fresh */
function adopt(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return old;
  }
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === null && name !== "open") old.removeAttribute(name);
    else if (value !== null && value !== old.getAttribute(name)) old.setAttribute(name, value);
  }
  handlers.set(old, handlers.get(fresh) ?? {});
  update(old, [...fresh.childNodes]);
  return old;
}

/** @param {string} title @param {...(Child | Child[])} content */
export const card = (title, ...content) => el("section", { class: "card", "data-id": title }, el("h2", {}, title), ...content);

/** @param {string} text */
export const empty = (text) => el("p", { class: "empty" }, text);

/** @param {string} text */
export const note = (text) => el("p", { class: "note" }, text);

/** @param {string[]} texts */
export const warnings = (texts) => texts.map((text) => el("p", { class: "warning" }, text));

/** @param {[string, string][]} pairs each a label and its figure */
export const figures = (pairs) => el("dl", {}, pairs.map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value))));

/** @param {string[]} header @param {Child[][]} rows */
export const table = (header, rows) =>
  el("div", { class: "scroll", tabindex: 0 },
    el("table", {},
      el("thead", {}, el("tr", {}, header.map((name) => el("th", { scope: "col" }, name)))),
      el("tbody", {}, rows.map((row) => el("tr", {}, row.map((cell) => el("td", {}, cell)))))));
