// Puts the page together, and draws it again when the theme, the width or the chosen series changes.

/** The page keeps its height meanwhile, so that it does not scroll. */
function renderAll() {
  const main = document.querySelector("main");
  main.style.minHeight = `${main.offsetHeight}px`;
  figures.forEach((figure) => figure.render());
  queueMicrotask(() => (main.style.minHeight = ""));
}

function useTheme(isDark) {
  theme.use(isDark ? "dark" : "light");
  byId("theme").textContent = isDark ? "Light" : "Dark";
  renderAll();
}

function addPanels() {
  const hasBeliefs = beliefRows.length > 0;
  const hasContest = hasBeliefs && models.length > 1;
  if (report.series.length > 1) new TimePanel("all-series", describeAllSeries);
  new TimePanel("data", describeData);
  if (report.series.some((series) => series.fittedCycle)) new TimePanel("without-cycle", describeWithoutCycle);
  // Where windows are compared, no single row is predicted.
  if (!hasBeliefs || report.series.some((series) => series.errors.low.some((error) => error !== null)))
    new TimePanel("error", describeErrors);
  if (hasContest) new TimePanel("posterior", describePosterior);
  if (hasBeliefs) new TimePanel("run-length", describeRunLengths);
  if (hasContest) addBayesFactorPanel();
  if (hasContest) new TimePanel("uncertainty", describeUncertainty);
  if (report.map.systems.length > 0 && mappedChanges.length > 0) new ChangeMap();
  if (report.map.systems.length > 0) new SiteMap();
}

function start() {
  view.column = largestChange?.series[0]?.column ?? 0;
  showSummary();
  showProvenance();
  connectToolbar();
  addPanels();
  view.showAll();
  view.pickListeners.push(renderAll);

  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  prefersDark.onchange = () => useTheme(prefersDark.matches);
  byId("theme").onclick = () => useTheme(theme.name !== "dark");
  useTheme(prefersDark.matches);

  let width = byId("plots").clientWidth;
  new ResizeObserver(() => {
    if (width === byId("plots").clientWidth) return;
    width = byId("plots").clientWidth;
    requestAnimationFrame(renderAll);
  }).observe(byId("plots"));
}

start();
