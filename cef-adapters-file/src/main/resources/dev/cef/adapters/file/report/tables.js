// The tables of scores, one row for each model. They do not follow the slider.
function drawTables(data, parent) {
  /** A column is a heading, and a function from a model's record to a cell's text and its small print. */
  function table(title, task, columns, note) {
    const section = add(parent, "section");
    section.className = "card";
    add(section, "h2", title);
    const grid = add(section, "table");
    const head = add(grid, "tr");
    ["model", ...columns.map(([heading]) => heading)].forEach((heading) => add(head, "th", heading));
    data.models.forEach((model, i) => {
      const row = add(grid, "tr");
      row.classList.toggle("best", i === data.best);
      add(row, "td", model.name + (model.classify.model === "states" ? " (baseline)" : ""));
      for (const [, value] of columns) {
        const [text, small] = value(model[task]);
        const cell = add(row, "td", text);
        if (small) add(cell, "small", small);
      }
    });
    add(section, "p", note).className = "note";
  }

  const measures = (headings) => Object.entries(headings).map(([name, heading]) => [
    heading,
    (record) => [fixed(record[name]), record.spread[name] != null && "± " + fixed(record.spread[name])],
  ]);
  const means = data.folds > 1 ? "Means over the folds in which a measure is defined, ± their standard deviation. " : "";

  table("Scores", "classify",
    measures({
      auc: "AUC", averagePrecision: "average precision", brier: "Brier", ece: "ECE", precision: "precision",
      recall: "recall", specificity: "specificity", f1: "F1", mcc: "MCC",
    }),
    `${count(data.forecasts, "forecast")}, with a base rate of ${percent(data.baseRate)}. ${means}` +
      `Precision to MCC are at the threshold ${data.threshold}, wherever the slider is. ` +
      (data.models.length > data.asked ? "The baseline knows only how far the pattern has got." : ""));
  table("With 95% confidence", "classify",
    Object.entries({ auc: "AUC", averagePrecision: "average precision", brier: "Brier", precision: "precision", recall: "recall" })
      .map(([name, heading]) => [
        heading, (record) => [record.low[name] == null ? NONE : `${fixed(record.low[name])} to ${fixed(record.high[name])}`],
      ]),
    "How far the scores would move with other held-out events, by a bootstrap over episodes or stretches.");
  if (data.task === "regress") {
    table(`The wait, in ${data.unit}`, "regress",
      measures({ rmse: "RMSE", mae: "MAE", anois: "ANOIS", coverage: "interval held", withInterval: "had one" }), means);
  } else if (data.task === "next") {
    table("The next symbol", "next", measures({ logLoss: "log-loss (bits)" }), means);
  }
  table("AUC by distance from a match", "classify",
    data.models[0].classify.bands.map((band, i) => [
      `${band.low} to ${band.high}`,
      (record) => [fixed(record.bands[i].auc), count(record.bands[i].forecasts, "forecast")],
    ]),
    "A state's distance is its shortest walk to a match, over the longest such walk. " +
      "A band has no AUC unless it has both true and false forecasts.");
  table("Size and speed", "classify",
    Object.entries({
      order: "order", contexts: "contexts", states: "states", trainSeconds: "training (s)", eventsPerSecond: "events a second",
    }).map(([name, heading]) => [heading, (record) => [record[name] == null ? NONE : whole(record[name])]]),
    "Timed in this run, with the events in memory.");
}
