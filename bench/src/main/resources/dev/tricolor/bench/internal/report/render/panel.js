// A figure's panels: lines or rows of points, with error bars and marks.

const penAt = (index) => DATA.pens[Math.max(0, index) % DATA.pens.length];
const dashOf = (pen) => (pen.dash === "none" ? [] : pen.dash.split(" ").map(Number));

/** Logarithms are taken here, so that the ticks are exactly those of the SVG figures. */
function scaled(along, value) {
  const within = Math.max(along.min, Math.min(along.max, value));
  return along.log ? Math.log10(within) : within;
}

function ticked(along, options) {
  return axis({
    splits: () => along.ticks.map((tick) => scaled(along, tick.at)),
    values: () => along.ticks.map((tick) => tick.label),
    label: along.label || undefined,
    ...options,
  });
}

function placeOf(plot, panel, x, y) {
  const place = [plot.valToPos(scaled(panel.x, x), "x"), plot.valToPos(scaled(panel.y, y), "y")];
  return panel.rows ? place.reverse() : place;
}

function stroke(context, path, colour, width = 1) {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke(new Path2D(path));
}

function drawMarker(context, centre, pen, hollow) {
  context.fillStyle = hollow ? "white" : pen.colour;
  context.fill(new Path2D(centre + pen.marker));
  stroke(context, centre + pen.marker, pen.colour, 1.2);
}

function drawPoint(context, panel, at, point, pen) {
  if (point.y === null) {
    stroke(context, `M${at(point.x, panel.y.max)}m-4-4l8 8m0-8l-8 8`, panel.rows ? WARNING : pen.colour, 1.8);
    return;
  }
  if (point.low !== null) {
    const caps = [point.low, point.high]
      .filter((end) => end >= panel.y.min && end <= panel.y.max)
      .map((end) => `M${at(point.x, end)}${panel.rows ? "m0-3v6" : "m-3 0h6"}`);
    stroke(context, `M${at(point.x, point.low)}L${at(point.x, point.high)}${caps.join("")}`, pen.colour);
  }
  const centre = `M${at(point.x, point.y)}`;
  drawMarker(context, centre, pen, point.hollow);
  if (point.mark) stroke(context, `${centre}m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0`, WARNING);
}

function drawPoints(plot, panel, pens) {
  const at = (x, y) => placeOf(plot, panel, x, y).join(" ");
  paint(plot, (context, width) => {
    if (panel.reference !== null) {
      context.setLineDash([4, 3]);
      stroke(context, `M${at(panel.x.min, panel.reference)}L${at(panel.x.max, panel.reference)}`, INK);
      context.setLineDash([]);
    }
    Object.assign(context, { font: FONT, textAlign: "left", textBaseline: "middle" });
    panel.series.forEach((series, i) => {
      for (const point of plot.series[i + 1].show ? series.points : []) {
        drawPoint(context, panel, at, point, pens[i]);
        if (panel.rows) {
          context.fillStyle = point.mark ? WARNING : INK;
          context.fillText(point.text, width + 12, placeOf(plot, panel, point.x, 0)[1]);
        }
      }
    });
  });
}

function nearestPoint(plot, panel, left, top) {
  let best = { distance: 30, text: "" };
  panel.series.forEach((series, i) => {
    for (const point of plot.series[i + 1].show ? series.points : []) {
      const [x, y] = placeOf(plot, panel, point.x, point.y ?? panel.y.max);
      const distance = Math.hypot(x - left, y - top);
      if (distance < best.distance) best = { distance, text: `${series.name}\n${point.text}`.trim() };
    }
  });
  return best.text;
}

/** uPlot breaks a line at null, a missing cell, and bridges undefined, a place that the series lacks. */
function columnsOf(panel) {
  const xs = [...new Set(panel.series.flatMap((series) => series.points.map((point) => point.x)))];
  xs.sort((a, b) => a - b);
  const lines = panel.series.map((series) => {
    const ys = new Map(series.points.map((point) => [point.x, point.y === null ? null : scaled(panel.y, point.y)]));
    return xs.map((x) => ys.get(x));
  });
  return [xs.map((x) => scaled(panel.x, x)), ...lines];
}

const gutterOf = (along) => widest(along.ticks.map((tick) => tick.label)) + 16;
const marginOf = (panel) => (panel.rows ? widest(panel.series[0].points.map((point) => point.text)) + 18 : 14);
const leastWidthOf = (panel) => (panel.rows ? gutterOf(panel.x) + 240 + marginOf(panel) : 340);

function drawPanel(holder, panel, legend) {
  const pens = panel.series.map((series) => penAt(legend.indexOf(series.name)));
  const range = (along) => () => [scaled(along, along.min), scaled(along, along.max)];
  const rows = panel.rows;
  if (panel.title) add(holder, "h4", "", panel.title);
  const options = {
    height: rows ? 22 * panel.x.ticks.length + 62 : 280,
    minWidth: leastWidthOf(panel),
    padding: [10, marginOf(panel), 0, 0],
    cursor: { show: false },
    scales: {
      x: { time: false, range: range(panel.x), ori: rows ? 1 : 0, dir: rows ? -1 : 1 },
      y: { range: range(panel.y), ori: rows ? 0 : 1, dir: 1 },
    },
    axes: [
      ticked(panel.x, rows ? { side: 3, size: gutterOf(panel.x), stroke: INK, space: 1 } : { size: 26 }),
      ticked(panel.y, rows ? { side: 2, size: 26, space: 1 } : { size: gutterOf(panel.y) }),
    ],
    series: [{}, ...pens.map((pen) => ({
      stroke: pen.colour,
      width: 1.6,
      dash: dashOf(pen).map((length) => length * uPlot.pxRatio),
      points: { show: false },
      ...(rows && { paths: () => null }),
    }))],
    hooks: { draw: [(plot) => drawPoints(plot, panel, pens)] },
  };
  const plot = chart(holder, options, columnsOf(panel), (self, left, top) => nearestPoint(self, panel, left, top));
  panel.notes.forEach((note) => add(holder, "p", "note", note));
  return plot;
}

function drawKey(button, pen) {
  const canvas = Object.assign(add(button, "canvas"), { width: 60, height: 24 });
  const context = canvas.getContext("2d");
  context.scale(2, 2);
  drawMarker(context, "M15 6", pen, false);
  context.setLineDash(dashOf(pen));
  stroke(context, "M0 6h30", pen.colour, 1.6);
}

/** A click on a name in the legend hides or shows that line in every panel. */
function drawPanels(parent, figure) {
  const legend = add(parent, "div", "legend");
  const grid = add(parent, "div", "panels");
  grid.style.setProperty("--least", `${Math.max(...figure.panels.map(leastWidthOf))}px`);
  const holders = figure.panels.map(() => add(grid, "div", "panel"));
  const plots = figure.panels.map((panel, i) => drawPanel(holders[i], panel, figure.legend));
  figure.legend.forEach((name, index) => {
    const button = add(legend, "button");
    drawKey(button, penAt(index));
    add(button, "span", "", name);
    button.ariaPressed = "true";
    button.addEventListener("click", () => {
      const show = button.ariaPressed === "false";
      button.ariaPressed = String(show);
      figure.panels.forEach((panel, p) =>
        panel.series.forEach((series, s) => series.name === name && plots[p].setSeries(s + 1, { show })));
    });
  });
}
