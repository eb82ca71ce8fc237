// The page of many keys: their changes by rank, then the other keys, and the plots of the one that is chosen.

const LINES_AT_A_TIME = 50;
const grouped = (number) => number.toLocaleString("en-GB");

function unpacked(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

function changeCells(change) {
  return [
    element(
      "td",
      {},
      change.time || `row ${grouped(change.row)}`,
      change.label ? element("small", {}, " ", element("bdi", {}, change.label)) : "",
      change.until ? element("small", {}, " episode until ", element("bdi", {}, change.until)) : "",
    ),
    element("td", {}, change.confidence),
    element(
      "td",
      {},
      ...change.what.map((line) => element("bdi", { className: "shift" }, line)),
      change.fails ? element("small", { className: "fails" }, "fails the check") : "",
    ),
  ];
}

function sketchedPlots(sketch) {
  const left = [
    sketch.series[0].high && "Each stroke spans the least and the greatest value of its rows.",
    sketch.seriesCount > sketch.series.length && `These are the first of ${grouped(sketch.seriesCount)} series.`,
    sketch.changeCount > sketch.changes.length && `These are the largest of ${grouped(sketch.changeCount)} changes.`,
    "Only the leading keys have room for every panel. For this key's, report on its rows alone.",
  ];
  const inOrder = [...sketch.changes].sort((first, second) => first.row - second.row);
  return [
    ...sketch.series.map((series) => sketchFigure(sketch, series)),
    element("table", {}, element("tbody", {}, ...inOrder.map((change) => element("tr", {}, ...changeCells(change))))),
    element("p", { className: "note padded" }, left.filter(Boolean).join(" ")),
  ];
}

async function openPlots(page, sketch) {
  const whole = page.wholeReports.get(sketch.key);
  const plots = whole
    ? [element("iframe", { title: sketch.key, srcdoc: page.template.join(await unpacked(whole)) })]
    : sketchedPlots(sketch);
  byId("plots").querySelector("h2").textContent = sketch.key;
  byId("plots").showModal();
  byId("plots-body").replaceChildren(...plots);
}

function keyLine(page, { sketch, change }) {
  const changed = sketch.series.find((series) => change?.what[0].startsWith(`${series.name}: `));
  return element(
    "tr",
    { onclick: () => openPlots(page, sketch) },
    element("td", {}, element("button", { type: "button" }, element("bdi", {}, sketch.key))),
    element("td", {}, drawSketch(sketch, changed ?? sketch.series[0], change ? [change] : [])),
    ...(change
      ? changeCells(change)
      : [element("td", { colSpan: 3 }, element("span", { className: "series" }, "no change"))]),
  );
}

/** Returns a line for each ranked change, and then one for each key that has none of those. */
function allLines(page) {
  const sketches = new Map(page.keys.map((sketch) => [sketch.key, sketch]));
  const rankedKeys = new Set(page.ranked.map((change) => change.key));
  const others = page.keys
    .filter((sketch) => !rankedKeys.has(sketch.key))
    .sort((first, second) => Math.sign(second.changeCount) - Math.sign(first.changeCount));
  return [
    ...page.ranked.map((change) => ({ sketch: sketches.get(change.key), change })),
    ...others.map((sketch) => ({ sketch, change: sketch.changes[0] })),
  ];
}

function showKeys(page) {
  const lines = allLines(page);
  const show = (most) => {
    const wanted = byId("search").value.trim().toLowerCase();
    const found = lines.filter((line) => line.sketch.key.toLowerCase().includes(wanted));
    const shown = found.slice(0, most);
    document.querySelector("#keys tbody").replaceChildren(...shown.map((line) => keyLine(page, line)));
    const beyond = page.changeCount > page.ranked.length ? ` The first ${grouped(page.ranked.length)} are ranked.` : "";
    byId("count").textContent = `${grouped(shown.length)} of ${grouped(found.length)} lines.${beyond}`;
    byId("more").hidden = shown.length === found.length;
    byId("more").onclick = () => show(2 * most);
  };
  byId("key-heading").textContent = page.keyName;
  byId("search").oninput = () => show(LINES_AT_A_TIME);
  show(LINES_AT_A_TIME);
}

const terms = (pairs) => pairs.flatMap(([term, meaning]) => [element("dt", {}, term), element("dd", {}, meaning)]);

function useTheme(isDark) {
  theme.use(isDark ? "dark" : "light");
  byId("theme").textContent = isDark ? "Light" : "Dark";
}

async function start() {
  useTheme(matchMedia("(prefers-color-scheme: dark)").matches);
  byId("theme").onclick = () => useTheme(theme.name !== "dark");
  byId("close").onclick = () => byId("plots").close();

  const page = JSON.parse(await unpacked(byId("data").textContent));
  page.wholeReports = new Map(page.wholeReports);
  document.title = `${page.title} · Nilometer`;
  byId("title").textContent = page.title;
  byId("finding").textContent = page.headline;
  byId("effect").textContent = page.verdict ?? "";
  byId("effect").classList.toggle("fails", page.hasFailed);
  showKeys(page);

  const listed = page.skippedCount > page.skipped.length ? `: the first ${grouped(page.skipped.length)}` : "";
  byId("skipped").hidden = page.skippedCount === 0;
  byId("skipped").querySelector("h2").textContent = `Not run${listed}`;
  byId("skipped").querySelector("dl").append(...terms(page.skipped));
  byId("command").firstChild.textContent = page.command;
  byId("facts").append(...terms(page.facts));
}

const drawn = start();
