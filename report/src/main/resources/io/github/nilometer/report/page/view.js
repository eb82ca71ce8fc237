// What the reader has chosen: the stretch of rows and the series. Every panel follows it.

const FEWEST_BUCKETS_SHOWN = 8;

const view = {
  first: -0.5,
  last: report.rows + report.fan.rows - 0.5,
  from: -0.5,
  to: report.rows + report.fan.rows - 0.5,
  column: 0,
  zoomListeners: [],
  pickListeners: [],
  changeListeners: [],

  get series() {
    return report.series[this.column];
  },

  get narrowest() {
    return Math.min(FEWEST_BUCKETS_SHOWN * bucketWidth, this.last - this.first);
  },

  /** Shows a stretch of rows, widened or moved as far as the data demands. */
  zoomTo(from, to) {
    const width = clamp(to - from, this.narrowest, this.last - this.first);
    this.from = clamp((from + to - width) / 2, this.first, this.last - width);
    this.to = this.from + width;
    this.zoomListeners.forEach((listener) => listener());
  },

  showAll() {
    this.zoomTo(this.first, this.last);
  },

  scaleBy(factor, around = (this.from + this.to) / 2) {
    this.zoomTo(around - (around - this.from) * factor, around + (this.to - around) * factor);
  },

  moveBy(share) {
    const rows = (this.to - this.from) * share;
    this.zoomTo(this.from + rows, this.to + rows);
  },

  pick(column) {
    this.column = column;
    this.pickListeners.forEach((listener) => listener());
  },
};

function connectToolbar() {
  byId("earlier").onclick = () => view.moveBy(-0.5);
  byId("later").onclick = () => view.moveBy(0.5);
  byId("zoom-in").onclick = () => view.scaleBy(0.5);
  byId("zoom-out").onclick = () => view.scaleBy(2);
  byId("whole").onclick = () => view.showAll();
  view.zoomListeners.push(() => {
    const [isAtStart, isAtEnd] = [view.from < view.first + 0.01, view.to > view.last - 0.01];
    byId("earlier").disabled = isAtStart;
    byId("later").disabled = isAtEnd;
    byId("zoom-in").disabled = view.to - view.from < view.narrowest + 0.01;
    byId("zoom-out").disabled = byId("whole").disabled = isAtStart && isAtEnd;
    const [first, last] = [Math.ceil(view.from), Math.floor(view.to)].map((row) =>
      timeLabel(clamp(row, 0, report.rows - 1)),
    );
    byId("shown").textContent = `${hasLabels ? "" : "Rows "}${first} to ${last}`;
  });

  if (report.series.length > 1) {
    const select = chooser(
      report.series.map((series) => series.name),
      view.column,
      (column) => view.pick(column),
    );
    byId("picker").hidden = false;
    byId("picker").append(select);
    view.pickListeners.push(() => (select.selectedIndex = view.column));
  }
}
