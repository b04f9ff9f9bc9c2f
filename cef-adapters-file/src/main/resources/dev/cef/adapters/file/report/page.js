// Fills the page, and ties it to the slider.
{
  /** @type {(id: string) => any} */
  const element = (id) => document.getElementById(id);
  const show = (id, text) => (element(id).textContent = text);
  const data = JSON.parse(element("data").textContent);
  const own = data.stops.findIndex((stop) => stop.threshold === data.threshold);
  const slider = element("slider");

  document.title = `${data.name}: CEF report`;
  show("name", data.name);
  show("pattern", data.pattern);
  show("method", method(data));
  show("reset", `Back to ${data.threshold}`);
  data.doubts.forEach((doubt) => add(element("doubts"), "li", `Take care: ${doubt}.`));
  drawTables(data, element("tables"));
  const followers = [rocPlot, precisionPlot, calibrationPlot, orderPlot, leadPlot, tracePlot]
    .map((plot) => /** @type {(moved: any) => void} */ (plot(data, data.stops[own])))
    .filter(Boolean);

  const move = (place) => {
    const stop = data.stops[place];
    slider.value = place;
    slider.setAttribute("aria-valuetext", stop.threshold);
    element("reset").disabled = place === own;
    show("threshold", stop.threshold);
    show("answer", answer(data, stop));
    show("announced", percent(stop.announced / data.matches));
    show("lead", stop.lead == null ? NONE : events(stop.lead));
    show("false-alarms", whole(stop.falseAlarms));
    show("right", percent((stop.alerts - stop.falseAlarms) / stop.alerts));
    followers.forEach((follow) => follow(stop));
  };
  slider.max = data.stops.length - 1;
  slider.addEventListener("input", () => move(slider.valueAsNumber));
  element("reset").addEventListener("click", () => move(own));
  // uPlot sets its scales in a microtask, and a redraw before that would lose them.
  queueMicrotask(() => move(own));
}
