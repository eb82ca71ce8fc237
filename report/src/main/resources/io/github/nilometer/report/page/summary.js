// The top of the page: the finding in a sentence, and the table of changes.

const changes = report.changes.listed;
const hasSeveralSeries = report.seriesCount > 1;

/** Returns an aspect's values before and after, with enough digits to tell them apart. */
function sidesInWords(aspect, [before, after]) {
  const spread = Math.abs(after - before);
  return [before, after].map((value) => (/^(slope|noise)/.test(aspect) ? rounded(value, 2) : beside(value, spread)));
}

const unitOf = (aspect) => (aspect === "slope" ? ` per ${report.changes.slopeUnit || "row"}` : "");

/** Returns what differs in a series, with a slope per day or year where the rows have times. */
const aspectsOf = (change, { aspects }) =>
  Object.entries(aspects).map(([aspect, [before, after, share]]) => {
    const factor = aspect === "slope" ? (change.rowsPerUnit ?? 1) : 1;
    return [aspect, [before * factor, after * factor, share]];
  });

/** A share of a transformed value, such as a log, would mislead. */
const shareInWords = ([, , share]) =>
  share === null || report.run.transforms.length > 0 ? "" : ` (${share > 0 ? "+" : ""}${rounded(share, 2)}%)`;

const andBack = (change) => (change.end ? ", and came back" : "");

/** Returns what a change did, in a clause, from the series and the aspect in which it is clearest. */
function effectInWords(change) {
  const [clearest] = change.series;
  if (!clearest) {
    const [before, after] = change.models.map(modelName);
    return before === after ? "" : `the best model went from ${before} to ${after}`;
  }
  const [aspect, sides] = aspectsOf(change, clearest)[0];
  const [before, after] = sidesInWords(aspect, sides);
  const subject = hasSeveralSeries ? `the ${aspect} of ${report.series[clearest.column].name}` : `the ${aspect}`;
  const others = change.seriesCount > 1 ? `, and ${grouped(change.seriesCount - 1)} more series changed` : "";
  return `${subject} ${sides[1] > sides[0] ? "rose" : "fell"} from ${before} to ${after}${unitOf(aspect)}${andBack(change)}${others}`;
}

const largestChange = changes.reduce((largest, change) => (change.size >= largest.size ? change : largest), changes[0]);
const changeTime = (change) => (hasLabels ? change.time : grouped(change.row));

const atTimes = (labels) =>
  `${timesAreIsoDates && labels[0].length === 10 ? "on" : "at"} ${timeInWords(new Intl.ListFormat("en-GB").format(labels))}`;

/** Returns the headline, and a sentence for what does not fit in it. */
function finding() {
  const count = report.changes.count;
  const subject = hasSeveralSeries ? counted(report.seriesCount, "series") : report.series[0].name;
  if (count === 0) return [`No change was found in ${subject}.`, ""];
  const effect = effectInWords(largestChange);
  const { episodes } = report.changes;
  const when = largestChange.end
    ? `from ${timeInWords(changeTime(largestChange))} until ${timeInWords(changeTime(largestChange.end))}`
    : atTimes([changeTime(largestChange)]);
  const rank = largestChange.size > 0 ? "largest" : "latest";
  const kind = largestChange.end ? "episode" : "change";
  const detail = effect && `${largestChange.end ? "In" : "At"} that ${kind} ${effect}.`;
  const all = [count > episodes && counted(count - episodes, "change"), episodes > 0 && counted(episodes, "episode")]
    .filter(Boolean)
    .join(" and ");
  if (count === 1 && !hasSeveralSeries) return [`One ${kind}, ${when}${effect && ": "}${effect}.`, ""];
  if (count === 1) return [`One ${kind} in ${subject}, ${when}.`, detail];
  if (count <= 3)
    return [
      `${all} in ${subject}, ${atTimes(changes.map(changeTime))}.`,
      effect && `The ${rank} came ${when}: ${effect}.`,
    ];
  return [`${all} in ${subject}, the ${rank} ${when}.`, detail];
}

function scope() {
  const { count } = report.models;
  const smallest = report.series[0].smallestChange;
  return [
    `${counted(report.rows, "row")} of ${hasSeveralSeries ? counted(report.seriesCount, "series") : report.series[0].name}`,
    hasLabels && `${timeLabel(0)} to ${report.time.last}`,
    count === 1 ? `one model, ${modelName(0)}` : `${counted(count, "model")} compared`,
    report.outliers.count > 0 && counted(report.outliers.count, "outlier"),
    !hasSeveralSeries && smallest > 0 && `smallest change looked for: ${rounded(smallest, 2)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function shiftsCell(change) {
  const lines = change.series.map((series) => {
    const shifts = aspectsOf(change, series).map(
      ([aspect, sides]) =>
        `${aspect} ${sidesInWords(aspect, sides).join(" → ")}${unitOf(aspect)}${shareInWords(sides)}`,
    );
    return element(
      "span",
      { className: "shift" },
      hasSeveralSeries ? element("bdi", { className: "series" }, `${report.series[series.column].name}: `) : "",
      shifts.join(", ") + andBack(change),
    );
  });
  if (change.seriesCount > lines.length)
    lines.push(
      element("small", { className: "shift" }, `and ${grouped(change.seriesCount - lines.length)} more series`),
    );
  return element(
    "td",
    {},
    ...(lines.length > 0
      ? lines
      : [element("span", { className: "series" }, "no clear shift in level, slope or noise")]),
  );
}

function modelTag(model) {
  const swatch = element("span", { className: "swatch" });
  swatch.style.background = `var(--${modelColour(model)})`;
  return element("span", { className: "model" }, swatch, element("bdi", {}, modelName(model)));
}

/** Shows a change with its interval and some of the segment on either side. */
function zoomToChange(change) {
  const [before, after] = [segmentAt(change.row - 1), segmentAt(change.row)];
  const reach = Math.min(Math.max(change.row - before.start, after.end - change.row), report.rows / 8);
  const half = Math.max(reach, 10, 1.5 * Math.max(change.row - change.within[0], change.within[1] - change.row));
  if (change.series.length > 0 && change.series[0].column !== view.column) view.pick(change.series[0].column);
  view.zoomTo(change.row - half, (change.end ?? change).row + half);
  view.changeListeners.forEach((listener) => listener(change));
  if (byId("plots").getBoundingClientRect().top > innerHeight / 2)
    byId("changes").scrollIntoView({ behavior: "smooth" });
}

function changeRow(change) {
  const [earliest, latest] = hasLabels ? change.withinTimes : change.within.map(grouped);
  const level = element("span");
  level.style.width = percent(change.confidence);
  const row = element(
    "tr",
    {},
    element(
      "td",
      {},
      element("button", { type: "button", title: "Zoom to this change" }, changeTime(change)),
      change.end
        ? element(
            "span",
            { className: "shift" },
            `until ${changeTime(change.end)} (${counted(change.end.row - change.row, "row")})`,
          )
        : "",
      change.label ? element("bdi", { className: "shift" }, change.label) : "",
      earliest === latest ? "" : element("small", {}, `${earliest} to ${latest}`),
    ),
    element("td", {}, element("span", { className: "meter" }, level), chance(change.confidence)),
    shiftsCell(change),
    element("td", {}, modelTag(change.models[0]), " → ", modelTag(change.models[1])),
  );
  row.onclick = () => {
    zoomToChange(change);
    row.classList.add("chosen");
  };
  return row;
}

function showSentences(id, sentences) {
  byId(id).hidden = sentences.length === 0;
  byId(id)
    .querySelector("ul")
    .append(...sentences.map((sentence) => element("li", {}, sentence)));
}

function showSummary() {
  document.title = report.title ? `${report.title} · Nilometer` : document.title;
  byId("title").textContent = report.title;
  [byId("finding").textContent, byId("effect").textContent] = finding();
  byId("scope").textContent = scope();
  showSentences("warnings", report.run.warnings);
  showSentences("assumptions", report.run.assumptions);
  showSentences("notes", report.run.notes);
  byId("changes").hidden = changes.length === 0;
  byId("time-heading").textContent = `When (${report.time.name}), and its 90% interval`;
  document.querySelector("#changes tbody").append(...changes.map(changeRow));
  if (changes.length < report.changes.count) {
    byId("changes-note").textContent =
      `These are the largest ${grouped(changes.length)} of ${counted(report.changes.count, "change")}.`;
  } else if (changes.length > 4) {
    byId("changes-note").textContent =
      `${counted(changes.length, "change")}. Scroll to see them all, and choose one to zoom to it.`;
  }
  view.zoomListeners.push(() => document.querySelector("#changes .chosen")?.classList.remove("chosen"));
}
