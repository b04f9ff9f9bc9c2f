// The plots. Each returns a function that takes the slider's stop, or nothing if it does not follow the slider.
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name).trim();
const curveLine = { stroke: colour("line"), width: 2, points: { show: false } };
const dotted = { ...curveLine, points: { show: true, size: 7, fill: colour("line") } };
const shareAxis = (label) => ({ label, range: [-0.02, 1.02], splits: () => [0, 0.25, 0.5, 0.75, 1] });
const wholeSteps = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8].flatMap((power) => [power, 2 * power, 5 * power]);

/** Draws on a plot in its own units. */
function pen(plot) {
  const { ctx } = plot;
  const at = (x, y) => [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
  function draw(shade, dashes, path) {
    ctx.save();
    ctx.strokeStyle = ctx.fillStyle = colour(shade);
    ctx.lineWidth = 1.25 * devicePixelRatio;
    ctx.setLineDash(dashes.map((length) => length * devicePixelRatio));
    ctx.beginPath();
    path();
    ctx.stroke();
    ctx.restore();
  }
  const line = (shade, x0, y0, x1, y1, dashes = [4, 4]) => draw(shade, dashes, () => {
    ctx.moveTo(...at(x0, y0));
    ctx.lineTo(...at(x1, y1));
  });
  return {
    line,
    level: (shade, y) => line(shade, plot.scales.x.min, y, plot.scales.x.max, y),
    dot: (shade, x, y, radius) => x != null && y != null && draw(shade, [], () => {
      ctx.arc(...at(x, y), radius * devicePixelRatio, 0, 2 * Math.PI);
      ctx.fill();
    }),
  };
}

function figure(id) {
  const box = document.querySelector(`#${id} > div`);
  const axis = ({ range, ...rest }) => ({
    stroke: colour("soft"), font: "12px system-ui", labelFont: "12px system-ui", labelSize: 18,
    grid: { stroke: colour("rule"), width: 1 }, ticks: { show: false }, ...rest,
  });
  return {
    caption(text) {
      document.querySelector(`#${id} figcaption`).textContent = text;
    },
    empty(why) {
      add(box, "p", why).className = "empty";
    },
    plot(x, y, series, values, overlay = (pen) => {}) {
      const size = () => ({ width: box.clientWidth, height: 220 });
      const plot = new uPlot({
        ...size(),
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, range: () => x.range }, y: { range: () => y.range } },
        axes: [axis({ size: 24, ...x }), axis({ size: 44, ...y })],
        series: [{}, series],
        hooks: { draw: [(drawn) => overlay(pen(drawn))] },
      }, values, box);
      addEventListener("resize", () => plot.setSize(size()));
      return plot;
    },
  };
}

const NO_CURVE = "This needs both forecasts that came true and forecasts that did not.";

function rocPlot(data, stop) {
  const view = figure("roc");
  if (data.curve.length === 0) return view.empty(NO_CURVE);
  const plot = view.plot(shareAxis("false positive rate"), shareAxis("recall"), { ...curveLine, fill: colour("wash") },
    [[0, ...data.curve.map((point) => point.fallout)], [0, ...data.curve.map((point) => point.recall)]],
    (draw) => {
      draw.line("soft", 0, 0, 1, 1);
      draw.dot("mark", stop.fallout, stop.recall, 5);
    });
  return (moved) => {
    stop = moved;
    view.caption(`AUC ${fixed(data.models[data.best].classify.auc)}${data.folds > 1 ? ", the folds' mean" : ""}. ` +
      `At the dot, ${percent(stop.recall)} of the forecasts within reach of a match are positive, ` +
      `and ${percent(stop.fallout)} of the others.`);
    plot.redraw();
  };
}

function precisionPlot(data, stop) {
  const view = figure("precision");
  if (data.curve.length === 0) return view.empty(NO_CURVE);
  const points = [{ ...data.curve[0], recall: 0 }, ...data.curve];
  const plot = view.plot(shareAxis("recall"), shareAxis("precision"),
    { ...curveLine, fill: colour("wash"), paths: uPlot.paths.stepped({ align: -1 }) },
    [points.map((point) => point.recall), points.map((point) => point.precision)],
    (draw) => {
      draw.level("soft", data.baseRate);
      draw.dot("mark", stop.recall, stop.precision, 5);
    });
  return (moved) => {
    stop = moved;
    view.caption((stop.precision == null ? "No forecast is positive. " : `At the dot, ${percent(stop.precision)} of positive forecasts came true. `) +
      `Dashed: the base rate, ${percent(data.baseRate)}.`);
    plot.redraw();
  };
}

function calibrationPlot(data, stop) {
  const view = figure("calibration");
  const bins = data.calibration;
  if (bins.length === 0) return view.empty("No forecast could be judged.");
  const plot = view.plot(shareAxis("forecast probability"), shareAxis("came true"), { ...curveLine, paths: () => null },
    [bins.map((bin) => bin.predicted), bins.map((bin) => bin.observed)],
    (draw) => {
      draw.line("soft", 0, 0, 1, 1);
      draw.line("mark", stop.threshold, 0, stop.threshold, 1);
      bins.forEach((bin) => draw.dot("line", bin.predicted, bin.observed, 1 + 0.8 * Math.log10(bin.forecasts)));
    });
  view.caption(`ECE ${fixed(data.models[data.best].classify.ece)}. On the diagonal, a probability means what it says. ` +
    `Larger dots hold more forecasts; the smallest holds ${whole(Math.min(...bins.map((bin) => bin.forecasts)))}.`);
  return (moved) => {
    stop = moved;
    plot.redraw();
  };
}

function orderPlot(data) {
  const view = figure("orders");
  if (data.features.length > 0) return featureBars(data, view);
  if (data.orders.length === 0) return view.empty("None of these models has an order.");
  const points = data.orders.filter((point) => point.auc != null);
  if (points.length === 0) return view.empty(NO_CURVE);
  const ends = (point) => [point.auc - (point.spread ?? 0), point.auc + (point.spread ?? 0)];
  const heights = [data.baselineAuc, ...points.flatMap(ends)];
  view.plot(
    { label: "order: events remembered", range: [points[0].order - 0.5, points.at(-1).order + 0.5], incrs: wholeSteps },
    { label: "AUC", range: [Math.min(...heights) - 0.02, Math.min(1.002, Math.max(...heights) + 0.02)] },
    dotted, [points.map((point) => point.order), points.map((point) => point.auc)],
    (draw) => {
      draw.level("soft", data.baselineAuc);
      points.forEach((point) => draw.line("line", point.order, ends(point)[0], point.order, ends(point)[1], []));
    });
  view.caption(`The model ${points[0].model} at fixed orders` +
    `${data.folds > 1 ? ", ± the spread over folds" : ""}. Dashed: the baseline, ${fixed(data.baselineAuc)}.`);
}

/** Boosted trees have no order, so their features stand in its place. */
function featureBars(data, view) {
  document.querySelector("#orders h2").textContent = "What the forecasts rest on";
  const list = add(document.querySelector("#orders > div"), "ol");
  list.className = "bars";
  for (const feature of data.features) {
    const row = add(list, "li");
    add(row, "code", feature.name);
    add(add(row, "span"), "i").style.width = `${(100 * feature.share) / data.features[0].share}%`;
    add(row, "small", percent(feature.share));
  }
  view.caption("Each feature's share in moving the odds of a match, over the training events.");
}

function leadPlot(data, stop) {
  const view = figure("leads");
  const tallest = Math.max(...data.stops.flatMap((each) => each.leads));
  if (tallest === 0) return view.empty("No match is announced at any threshold.");
  const width = data.leadWidth;
  const middles = stop.leads.map((_, i) => i * width + (width + 1) / 2);
  const plot = view.plot(
    { label: "events ahead of the match", range: [0.5, middles.length * width + 0.5], incrs: wholeSteps },
    { label: "matches", range: [0, 1.05 * tallest], incrs: wholeSteps, size: 20 + 8 * whole(tallest).length },
    { ...curveLine, width: 0, fill: colour("line"), paths: uPlot.paths.bars({ size: [0.8, 60] }) }, [middles, stop.leads]);
  return (moved) => {
    view.caption(`How early each match was first announced, within ${data.window}. ` +
      `Not announced: ${whole(data.matches - moved.announced)} of ${whole(data.matches)}.`);
    plot.setData([middles, moved.leads]);
  };
}

function tracePlot(data, stop) {
  const view = figure("trace");
  document.querySelector("#trace h2").textContent =
    (data.timed ? "Probability over time" : "Probability, event by event") + (data.keyed && data.trace ? `: ${data.trace.key}` : "");
  if (!data.trace) return view.empty("No event was held out.");
  const { steps } = data.trace;
  const times = {
    label: "time (UTC); events are evenly spaced", space: 130, size: 40,
    values: (_, places) => places.map((place) => steps[place - 1]?.time.slice(0, 19).replace("T", "\n") ?? ""),
  };
  const plot = view.plot(
    { label: "events", range: [0.5, steps.length + 0.5], incrs: wholeSteps, ...(data.timed ? times : {}) },
    { ...shareAxis("probability"), range: [-0.02, 1.1] },
    { ...curveLine, width: 1.5, fill: colour("wash"), points: { show: true, size: 3, fill: colour("line") } },
    [steps.map((_, i) => i + 1), steps.map((step) => step.probability ?? null)],
    (draw) => {
      draw.level("mark", stop.threshold);
      steps.forEach((step, i) => {
        if (step.probability >= stop.threshold) draw.dot("mark", i + 1, step.probability, 2);
        if (step.match) {
          draw.line("ink", i + 1, 0, i + 1, 1.05, [1, 3]);
          draw.dot("ink", i + 1, 1.05, 3);
        }
      });
    });
  const which = data.keyed ? `the key with the most ${data.matches > 0 ? "matches" : "events"} in a held-out stretch` : "the held-out stream";
  view.caption(`${count(steps.filter((step) => "probability" in step).length, "event")} of ${which}` +
    `${data.matches > 0 ? ", around its first match. Black marks are matches" : ""}. Orange dots reach the threshold.`);
  return (moved) => {
    stop = moved;
    plot.redraw();
  };
}
