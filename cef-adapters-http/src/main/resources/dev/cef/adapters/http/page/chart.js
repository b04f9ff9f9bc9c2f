// A line of probabilities, drawn as SVG.

import { el } from "./dom.js";
import { percent } from "./words.js";

const HEIGHT = 210;
const LEFT = 44;
const BELOW = 26;
const MARGIN = 10;

/**
 * @param {{label: string, width: number, ends: [string, string], points: {x: number, y: number, tip: string}[], guide: [number, number], marked?: number}} chart
 *   x and y run from 0 to 1. The guide is a dashed line between these heights, and points from `marked` up stand out.
 */
export function chart({ label, width, ends, points, guide, marked = Infinity }) {
  /** @param {number} x */
  const across = (x) => LEFT + x * (width - LEFT - MARGIN);
  /** @param {number} y */
  const up = (y) => HEIGHT - BELOW - y * (HEIGHT - BELOW - MARGIN);
  /** @param {string} kind @param {number} from @param {number} to */
  const line = (kind, from, to) => el("line", { class: kind, x1: across(0), x2: across(1), y1: up(from), y2: up(to) });
  return el("svg", { class: "chart", viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": `${label}: ${points.map((point) => point.tip).join("; ")}` },
    [0, 0.25, 0.5, 0.75, 1].flatMap((y) => [line("grid", y, y), el("text", { x: LEFT - 8, y: up(y) + 4, "text-anchor": "end" }, percent(y))]),
    ends.map((text, side) => el("text", { x: across(side), y: HEIGHT - 6, "text-anchor": side ? "end" : "start" }, text)),
    line("guide", ...guide),
    el("polyline", { class: "trace", points: points.map(({ x, y }) => `${across(x)},${up(y)}`).join(" ") }),
    points.map(({ x, y }) => el("circle", { class: y >= marked ? "over" : "", cx: across(x), cy: up(y), r: 3.5 })));
}

/** The width in pixels that a chart gets in a card, so that its text keeps its size. @param {number} columns on a wide screen */
export const chartWidth = (columns) => Math.min(innerWidth, 1160) / (innerWidth < 900 ? 1 : columns) - 70;
