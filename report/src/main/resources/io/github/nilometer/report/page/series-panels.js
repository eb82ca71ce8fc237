// The chosen series, and its one-step errors.

const futureRows = Array.from({ length: report.fan.rows }, (_, ahead) => report.rows + ahead);

/** A thinned series is the band between the least and the greatest value of each bucket. */
function envelopeLines({ low, high }) {
  return {
    rows: bucketMiddles,
    isBand: isThinned,
    lines: (high ? [low, high] : [low]).map((values) => ({ values, colour: "line" })),
  };
}

const envelopeInView = ({ low, high }) =>
  [low, high ?? []].flatMap((values) => valuesWithin(bucketMiddles, values, view.from, view.to));

function envelopeInWords({ low, high }, row, inWords) {
  const bucket = bucketOf(row);
  if (low[bucket] === null) return null;
  return high && high[bucket] !== low[bucket]
    ? `${inWords(low[bucket])} to ${inWords(high[bucket])}`
    : inWords(low[bucket]);
}

/** Returns a key's entries for the models that describe a segment. The first carries the heading. */
function segmentKey(heading) {
  const used = new Set(report.segments.models.map((model) => Math.min(model, MODEL_COLOURS)));
  return [...used].map((model, i) => ({
    shape: "line",
    colour: modelColour(model),
    text: `${i === 0 ? `${heading}: ` : ""}${model < MODEL_COLOURS ? modelName(model) : "other models"}`,
  }));
}

function paintSegments(painter) {
  const shown = segmentsWithin(view.from, view.to);
  const areCrowded = shown.length * LEAST_PIXELS_PER_RULE > painter.width;
  for (const { index, start, end, model } of shown) {
    if (!areCrowded) painter.rows(start, end, painter.top, painter.height, modelColour(model), index % 2 ? 0.11 : 0.07);
    painter.rows(start, end, painter.top, 4, modelColour(model));
    if (areCrowded && index > 0) painter.rows(start, start, painter.top + 4, 5, "ink", 0.5);
  }
}

/** Draws each segment's level, which follows its slope if it has one. */
function paintLevels(painter, { fitStart, fitEnd }) {
  for (const { index, start, end, model } of segmentsWithin(view.from, view.to)) {
    if ((fitStart[index] ?? null) === null) continue;
    const rows = [Math.max(start - 0.5, view.from), Math.min(end - 0.5, view.to)];
    const slope = (fitEnd[index] - fitStart[index]) / Math.max(1, end - 1 - start);
    const points = painter.points(
      rows,
      rows.map((row) => fitStart[index] + slope * (row - start)),
    );
    if (points[1][0] - points[0][0] > 8) painter.line(points, "card", { width: 4.5, opacity: 0.7 });
    painter.line(points, modelColour(model), { width: 2.5 });
  }
}

/** Repeats the first and the last value, to carry a band out to its edges. */
const toEdges = (values) => [values[0], ...values, values.at(-1)];

function paintFan(painter, { mean, outer, inner }) {
  if (futureRows.length === 0) return;
  const rows = [report.rows - 0.5, ...futureRows, view.last];
  for (const { low, high } of [outer, inner]) painter.band(rows, toEdges(low), toEdges(high), "band", 0.33);
  painter.line(painter.points(rows, toEdges(mean)), "ink", { width: 1.5 });
}

function paintGaps(painter, gaps) {
  for (const run of gaps.matchAll(/1+/g)) {
    painter.rows(firstRowOf(run.index), lastRowOf(run.index + run[0].length - 1) + 1, painter.bottom - 4, 4, "other");
  }
}

function describeData() {
  const series = view.series;
  const outliers = report.outliers.rows
    .map((row, i) => ({ row, value: report.outliers.values[i] }))
    .filter((_, i) => report.outliers.series[i] === view.column);
  const transforms = report.run.transforms.join(", then ");
  return {
    title: series.name,
    height: 250,
    key: [
      ...segmentKey("models"),
      series.fittedCycle && { shape: "line", colour: "model-1", text: "fitted cycle" },
      outliers.length > 0 && { shape: "ring", colour: "alarm", text: "outlier" },
      report.changes.episodes > 0 && { colour: "alarm", opacity: 0.2, text: "episode" },
      series.gaps && { colour: "other", text: "missing" },
      futureRows.length > 0 && {
        colour: "band",
        opacity: 0.5,
        text: `forecast, ${percent(report.fan.innerCoverage)} and ${percent(report.fan.coverage)}`,
      },
    ].filter(Boolean),
    note: [
      transforms && `Values are those after ${transforms}.`,
      isThinned && `The band spans the least and the greatest value of every ${grouped(bucketWidth)} rows.`,
    ]
      .filter(Boolean)
      .join(" "),
    ...envelopeLines(series.values),
    extent: () => [
      ...envelopeInView(series.values),
      ...[series.outer.low, series.outer.high].flatMap((ends) => valuesWithin(futureRows, ends, view.from, view.to)),
    ],
    under(painter) {
      paintSegments(painter);
      for (const { row, end } of report.changes.listed)
        if (end) painter.rows(row, end.row, painter.top, painter.height, "alarm", 0.12);
      paintFan(painter, series);
      paintGaps(painter, series.gaps);
    },
    over(painter) {
      if (series.fittedCycle) paintCycle(painter, series);
      paintLevels(painter, series);
      outliers.forEach(({ row, value }) =>
        painter.circle(painter.x(row), painter.y(value), outliers.length > 100 ? 2.5 : 4, { stroke: "alarm" }),
      );
    },
    readOut(row) {
      if (row >= report.rows) {
        const [mean, low, high] = [series.mean, series.outer.low, series.outer.high].map(
          (values) => values[row - report.rows],
        );
        const inWords = (value) => beside(value, (high - low) / 10);
        return [
          `forecast ${inWords(mean)}`,
          `${percent(report.fan.coverage)} within ${inWords(low)} to ${inWords(high)}`,
        ];
      }
      const isOutlier = outliers.some((outlier) => bucketOf(outlier.row) === bucketOf(row));
      return [
        envelopeInWords(series.values, row, numeral) ?? "missing",
        isOutlier && "outlier",
        segmentAt(row) && `model: ${modelName(segmentAt(row).model)}`,
      ].filter(Boolean);
    },
  };
}

function describeErrors() {
  const { name, errors, below, above } = view.series;
  const { rows, spacing, coverage } = report.intervals;
  const inView = (ends) => valuesWithin(rows, ends, view.from - spacing, view.to + spacing);
  return {
    title: report.series.length > 1 ? `One-step error of ${name}` : "One-step error",
    height: 130,
    key: [
      { shape: "line", colour: "line", text: "value less prediction" },
      rows.length > 0 && {
        colour: "accent",
        opacity: 0.25,
        text: `${percent(coverage)} interval${spacing > 1 ? `, computed ${everyRows(spacing)}` : ""}`,
      },
    ].filter(Boolean),
    ...envelopeLines(errors),
    // The first intervals come from the prior, and may be far wider than any error.
    extent: () => [
      0,
      ...envelopeInView(errors),
      ...(inView(below).length > 0 ? [quantile(inView(below), 0.1), quantile(inView(above), 0.9)] : []),
    ],
    under(painter) {
      if (rows.length === 0) return;
      painter.band(
        [Math.max(segments[0]?.start ?? 0, rows[0] - spacing + 1), ...rows, report.rows - 1],
        toEdges(below),
        toEdges(above),
        "accent",
        0.2,
      );
    },
    over(painter) {
      if (!isThinned) return;
      for (const ends of [below, above]) painter.line(painter.points(rows, ends), "accent", { width: 1.25 });
    },
    readOut(row) {
      if (row >= report.rows) return [];
      const sample = nearest(rows, row);
      const interval =
        sample >= 0 &&
        Math.abs(rows[sample] - row) < spacing &&
        `interval ${spacing > 1 ? "about " : ""}${rounded(below[sample])} to ${rounded(above[sample])}`;
      const error = envelopeInWords(errors, row, rounded);
      return error === null ? ["missing, or not predicted"] : [`error ${error}`, interval].filter(Boolean);
    },
  };
}
