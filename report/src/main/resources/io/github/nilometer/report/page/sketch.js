// A key's sketch as SVG. Positions are rows across, and heights from 0 to SKETCH_HEIGHT upwards.

const SKETCH_HEIGHT = 250;

function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** Returns a line through each bucket's least and greatest value, which breaks where a bucket has none. */
function valuesPath({ low, high }, rows) {
  const steps = low.map((least, bucket) => {
    if (least === null) return "";
    const start = (low[bucket - 1] ?? null) === null ? "M" : "L";
    return `${start}${((bucket + 0.5) * rows) / low.length} ${-least}V${-(high ?? low)[bucket]}`;
  });
  return steps.join("");
}

function drawSketch(sketch, series, changes) {
  const levels = series.levels
    .filter(([, , first]) => first !== null)
    .map(([start, end, first, last]) => `M${start} ${-first}L${end} ${-last}`);
  const rules = changes.map((change) => `M${change.row} 0V${-SKETCH_HEIGHT}`);
  return svgElement(
    "svg",
    {
      viewBox: `0 ${-SKETCH_HEIGHT} ${sketch.rows} ${SKETCH_HEIGHT}`,
      preserveAspectRatio: "none",
      role: "img",
      "aria-label": `${series.name}, from ${series.range[0]} to ${series.range[1]}`,
    },
    svgElement("path", { class: "values", d: valuesPath(series, sketch.rows) }),
    svgElement("path", { class: "rules", d: rules.join("") }),
    svgElement("path", { class: "levels", d: levels.join("") }),
  );
}

/** Returns a large sketch of one series, with the ends of its axes. */
function sketchFigure(sketch, series) {
  const axis = (className, ends) => element("div", { className }, ...ends.map((end) => element("span", {}, end)));
  return element(
    "figure",
    {},
    element("figcaption", {}, series.name),
    axis("axis up", series.range),
    drawSketch(sketch, series, sketch.changes),
    element("span"),
    axis("axis", sketch.span),
  );
}
