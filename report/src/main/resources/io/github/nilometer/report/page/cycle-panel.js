// The fitted cycle over the chosen series, and the series without it.

function levelAt({ fitStart, fitEnd }, row) {
  const segment = segmentAt(row);
  if (!segment || (fitStart[segment.index] ?? null) === null) return null;
  const { index, start, end } = segment;
  return fitStart[index] + ((fitEnd[index] - fitStart[index]) * (row - start)) / Math.max(1, end - 1 - start);
}

/** Draws the cycle about each segment's level. A thinned one shows as its two envelopes. */
function paintCycle(painter, series) {
  const { low, high } = series.fittedCycle;
  for (const swings of high ? [low, high] : [low]) {
    const rows = [];
    const values = [];
    for (let bucket = Math.max(0, bucketOf(view.from) - 1); bucket <= bucketOf(view.to) + 1; bucket++) {
      const level = (swings[bucket] ?? null) === null ? null : levelAt(series, bucketMiddles[bucket]);
      if (level === null) continue;
      rows.push(bucketMiddles[bucket]);
      values.push(level + swings[bucket]);
    }
    if (rows.length > 1) painter.line(painter.points(rows, values), "model-1", { width: 1.25, opacity: 0.85 });
  }
}

function describeWithoutCycle() {
  const series = view.series;
  const values = series.withoutCycle ?? series.values;
  return {
    title: `${series.name} without its cycle`,
    height: 170,
    key: segmentKey("models"),
    note: series.fittedCycle ? "" : "This series has no cycle.",
    ...envelopeLines(values),
    extent: () => envelopeInView(values),
    under: paintSegments,
    over: (painter) => paintLevels(painter, series),
    readOut: (row) => (row < report.rows ? [envelopeInWords(values, row, numeral) ?? "missing"] : []),
  };
}
