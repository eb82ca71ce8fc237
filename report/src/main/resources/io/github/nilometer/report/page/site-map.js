// Maps of the sites: the chosen site's rings and parents, and what a change did where.

const SITE_RADIUS = 9;
const MOST_NAMED_SITES = 60;
const RING_COLOURS = ["model-5", "model-1", "model-2", "model-4", "model-0", "model-3"];
const ringColour = (ring) => RING_COLOURS[Math.min(ring, RING_COLOURS.length - 1)];

/** Fits the sites into the canvas. A degree of longitude is shortened by the cosine of the middle latitude. */
function placeSites({ x, y, isGeographic }, width, height) {
  const middleOf = (values) => (quantile(values, 0) + quantile(values, 1)) / 2;
  const spanOf = (values) => quantile(values, 1) - quantile(values, 0);
  const squeeze = isGeographic ? Math.cos((middleOf(y) * Math.PI) / 180) : 1;
  const fit = Math.min((width - 110) / (squeeze * spanOf(x)), (height - 60) / spanOf(y));
  const scale = Number.isFinite(fit) ? fit : 1;
  const [east, north] = [middleOf(x), middleOf(y)];
  return x.map((_, site) => [
    width / 2 + scale * squeeze * (x[site] - east),
    height / 2 - 6 - scale * (y[site] - north),
  ]);
}

/** A panel that draws the sites of `this.system`, and chooses the series of the one that is clicked. */
class MapFigure extends Figure {
  constructor(name, describe) {
    super(name, byId("sites"), describe);
    byId("sites").hidden = false;
    this.system = report.map.systems[0];
  }

  label(site) {
    return report.series[site].name;
  }

  sitesToNameFirst() {
    return [];
  }

  draw(width) {
    const count = report.series.length;
    const height = clamp(30 * count, 220, Math.min(620, 1.4 * width));
    const radius = count <= MOST_NAMED_SITES ? SITE_RADIUS : 4;
    const [canvas, painter] = newCanvas(width, height);
    const places = placeSites(this.system, width, height);
    this.drawSites(painter, places, radius);
    this.nameSites(painter, places, radius);

    const siteAt = ({ offsetX, offsetY }) => {
      const distances = places.map(([x, y]) => Math.hypot(x - offsetX, y - offsetY));
      const least = quantile(distances, 0);
      return least < 2 * SITE_RADIUS ? distances.indexOf(least) : -1;
    };
    canvas.onclick = (event) => siteAt(event) >= 0 && view.pick(siteAt(event));
    canvas.onpointermove = (event) => {
      canvas.title = siteAt(event) < 0 ? "" : this.label(siteAt(event));
      canvas.style.cursor = siteAt(event) < 0 ? "" : "pointer";
    };
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    this.stage.replaceChildren(canvas);
  }

  /** Names the chosen site, and then each other whose name covers nothing. */
  nameSites(painter, places, radius) {
    const taken = places.map(([x, y]) => ({ x, y, half: radius }));
    const others = places.length <= MOST_NAMED_SITES ? [...places.keys()] : [];
    for (const site of new Set([view.column, ...this.sitesToNameFirst(), ...others])) {
      const name = this.label(site);
      const half = Math.min(160, painter.widthOf(name, 11)) / 2 + 2;
      const sideways = half + radius + 3;
      const spots = [
        [0, radius + 9],
        [0, -radius - 8],
        [-sideways, 0],
        [sideways, 0],
      ].map(([right, below]) => ({ x: places[site][0] + right, y: places[site][1] + below, half }));
      const isFree = (spot) =>
        taken.every((other) => Math.abs(other.x - spot.x) > other.half + half || Math.abs(other.y - spot.y) > 13);
      const spot = spots.find(isFree) ?? (site === view.column && spots[0]);
      if (!spot) continue;
      taken.push(spot);
      painter.text(name, spot.x, spot.y, {
        size: 11,
        align: "center",
        room: 164,
        ...(site === view.column && { colour: "ink", weight: 700 }),
      });
    }
  }
}

class SiteMap extends MapFigure {
  constructor() {
    super("map", () => this.describeRings());
    const systems = report.map.systems;
    const choose = (position) => {
      this.system = systems[position];
      this.render();
    };
    if (systems.length > 1)
      this.addControls(
        element(
          "label",
          {},
          "Neighbourhood ",
          chooser(
            systems.map((system) => system.name),
            0,
            choose,
          ),
        ),
      );
  }

  describeRings() {
    const { name, rings, depth } = this.system;
    const own = rings.map((ring) => ring[view.column]);
    const parents = report.map.parents[view.column];
    return {
      title: `Neighbours of ${view.series.name} in ${name}`,
      key: [
        { shape: "dot", colour: "ink", text: view.series.name },
        ...own
          .slice(0, 12)
          .map((sites, ring) => ({
            shape: "dot",
            colour: ringColour(ring),
            text: `ring ${ring + 1}: ${counted(sites.length, "site")}`,
          })),
        parents.length > 0 && { shape: "dashes", colour: "ink", text: counted(parents.length, "parent") },
        own.flat().length + 1 < report.series.length && { shape: "ring", colour: "other", text: "in no ring" },
      ].filter(Boolean),
      note: `Choose a site to see its rings and its series.${parents.length > 0 ? " It is judged beside its parents in the same row." : ""}${depth > rings.length ? ` Only ${rings.length} of the ${depth} rings fit in this page.` : ""}`,
      own,
      parents,
    };
  }

  drawSites(painter, places, radius) {
    const ringOf = new Map(this.content.own.flatMap((sites, ring) => sites.map((site) => [site, ring])));
    ringOf.forEach((ring, site) =>
      painter.line([places[view.column], places[site]], ringColour(ring), { opacity: ring === 0 ? 0.6 : 0.22 }),
    );
    for (const parent of this.content.parents) {
      painter.line([places[view.column], places[parent]], "ink", { width: 1.5, dash: [4, 3] });
      painter.circle(...places[parent], radius + 3, { fill: "card", stroke: "ink" });
    }
    places.forEach(([x, y], site) => {
      const ring = ringOf.get(site);
      if (ring === undefined) return painter.circle(x, y, radius - 3, { fill: "card", stroke: "other" });
      painter.circle(x, y, radius, { fill: ringColour(ring), stroke: "card" });
      if (radius === SITE_RADIUS)
        painter.text(String(ring + 1), x, y + 0.5, {
          colour: "card",
          size: 11,
          weight: 700,
          align: "center",
          rim: false,
        });
    });
    painter.circle(...places[view.column], radius + 1, { fill: "ink", stroke: "card" });
  }
}

const shiftsByRow = new Map((report.map.changes ?? []).map(({ row, shifts }) => [row, shifts]));
const mappedChanges = report.changes.listed.filter((change) => shiftsByRow.has(change.row));

class ChangeMap extends MapFigure {
  constructor() {
    super("change-map", () => this.describeChange());
    this.change = mappedChanges.includes(largestChange) ? largestChange : mappedChanges.at(-1);
    const select = chooser(mappedChanges.map(changeTime), mappedChanges.indexOf(this.change), (position) =>
      show(mappedChanges[position]),
    );
    const show = (change) => {
      if (!mappedChanges.includes(change)) return;
      this.change = change;
      select.selectedIndex = mappedChanges.indexOf(change);
      this.render();
    };
    view.changeListeners.push(show);
    if (mappedChanges.length > 1) this.addControls(element("label", {}, "Change ", select));
  }

  describeChange() {
    const shifts = [...shiftsByRow.get(this.change.row)].sort((one, other) => other.strength - one.strength);
    const rose = shifts.filter((shift) => shift.by > 0).length;
    const steady = report.series.length - shifts.length;
    return {
      title: `Sites that changed ${atTimes([changeTime(this.change)])}`,
      key: [
        rose > 0 && { shape: "dot", colour: "warm", text: `rose: ${counted(rose, "site")}` },
        shifts.length > rose && { shape: "dot", colour: "cold", text: `fell: ${counted(shifts.length - rose, "site")}` },
        steady > 0 && { shape: "ring", colour: "other", text: `no clear change: ${counted(steady, "site")}` },
      ].filter(Boolean),
      note: "A figure is the change of level, unless it names something else. A larger dot is stronger evidence.",
      shifts: new Map(shifts.map((shift) => [shift.site, shift])),
      strongest: shifts[0]?.strength,
    };
  }

  label(site) {
    const shift = this.content.shifts.get(site);
    if (!shift) return super.label(site);
    const aspect = shift.aspect === "level" ? "" : `${shift.aspect} `;
    return `${super.label(site)}: ${aspect}${shift.by > 0 ? "+" : ""}${rounded(shift.by, 2)}`;
  }

  sitesToNameFirst() {
    return [...this.content.shifts.keys()].slice(0, 10);
  }

  drawSites(painter, places, radius) {
    places.forEach(([x, y], site) => {
      const shift = this.content.shifts.get(site);
      if (!shift) return painter.circle(x, y, radius - 3, { fill: "card", stroke: "other" });
      const share = shift.strength / this.content.strongest || 0;
      painter.circle(x, y, (radius + 2) * (0.4 + 0.6 * share), { fill: shift.by > 0 ? "warm" : "cold", stroke: "card" });
    });
  }
}
