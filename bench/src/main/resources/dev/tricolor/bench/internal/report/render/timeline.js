// Heap occupancy over time, above a lane for each kind of pause, concurrent phase and stall.

const LANE_COLOURS = { iteration: "#9aa1ad", pause: "#d55e00", concurrent: "#009e73", stall: "#7b3fbf" };
const LANE_HEIGHT = 18;

function laneName(lane) {
  const kind = { iteration: "", pause: "Pause ", concurrent: "Concurrent ", stall: "Stall: " }[lane.kind];
  return lane.kind === "iteration" ? "Timed iteration" : (kind ?? "") + lane.name;
}

/** Joined events are as dark as the share of their span that they fill. */
function fillSpans(plot, context, lane, top, height, opacity) {
  context.fillStyle = LANE_COLOURS[lane.kind] ?? MUTED;
  for (const span of lane.spans) {
    const [from, to] = [span.startMs, span.endMs].map((ms) => plot.valToPos(ms, "x"));
    const share = span.count === 1 ? 1 : span.totalMs / (span.endMs - span.startMs);
    context.globalAlpha = opacity * Math.max(0.3, Math.min(1, share));
    context.fillRect(from, top, Math.max(opacity === 1 ? 1 : 0, to - from), height);
  }
}

function paintClipped(plot, painter) {
  paint(plot, (context, width, height) => {
    context.clip(new Path2D(`M0 0h${width}v${height}H0z`));
    painter(context, height);
  });
}

function describeSpan(plot, lane, left) {
  const near = (span) => plot.valToPos(span.startMs, "x") - 3 <= left && left <= plot.valToPos(span.endMs, "x") + 3;
  const span = lane?.spans.find(near);
  if (!span) return "";
  const length = span.count === 1
    ? `${format(span.totalMs)} ms`
    : `${span.count} of them, ${format(span.totalMs)} ms in all, longest ${format(span.maxMs)} ms`;
  return `${laneName(lane)} at ${format(span.startMs)} ms\n${length}`;
}

function drawTimeline(parent, timeline) {
  const figure = card(parent, "Heap occupancy",
    "Bytes not free for allocation, with pauses shaded. Drag to zoom, and double-click to see all again.", "wide timeline");
  const kinds = Object.keys(LANE_COLOURS);
  const lanes = [...timeline.lanes].sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  const end = Math.max(1e-3, ...timeline.occupancy.map((each) => each.atMs), ...lanes.map((lane) => lane.spans.at(-1)?.endMs ?? 0));
  const unit = byteUnit(Math.max(1, ...timeline.occupancy.map((each) => each.usedBytes)));
  const gutter = Math.max(70, widest(lanes.map(laneName)) + 16);
  const plots = [];
  const follow = (plot, key) => {
    const { min, max } = plot.scales.x;
    for (const other of key === "x" ? plots : []) {
      if (other.scales.x.min !== min || other.scales.x.max !== max) other.setScale("x", { min, max });
    }
  };
  const time = { time: false, range: (plot, min, max) => (max >= plot.data[0].at(-1) && min <= plot.data[0][0] ? [0, end] : [min, max]) };
  const shade = (plot) => paintClipped(plot, (context, height) =>
    lanes.filter((lane) => lane.kind === "pause").forEach((lane) => fillSpans(plot, context, lane, 0, height, 0.2)));
  const bars = (plot) => paintClipped(plot, (context) =>
    lanes.forEach((lane, i) => fillSpans(plot, context, lane, plot.valToPos(i, "y") - 6, 12, 1)));

  plots.push(chart(figure, {
    height: 250,
    padding: [10, 20, 0, 0],
    cursor: { y: false, points: { show: false } },
    scales: { x: time, y: { range: (plot, min, max) => [0, 1.05 * (max || 1)] } },
    axes: [axis({ size: 8, values: () => [] }), axis({ label: `used (${unit.name})`, size: gutter - 20 })],
    series: [{}, { stroke: "#0072b2", width: 1.4, fill: "#0072b218", points: { show: false } }],
    hooks: { drawAxes: [shade], setScale: [follow] },
  }, [timeline.occupancy.map((each) => each.atMs), timeline.occupancy.map((each) => each.usedBytes / unit.size)],
  (plot, left) => {
    const nearest = timeline.occupancy[plot.posToIdx(left)];
    return nearest ? `${formatBytes(nearest.usedBytes)} at ${format(nearest.atMs)} ms` : "";
  }));

  plots.push(chart(figure, {
    height: LANE_HEIGHT * lanes.length + 48,
    padding: [2, 20, 0, 0],
    cursor: { y: false, points: { show: false } },
    scales: { x: time, y: { dir: -1, range: () => [-0.5, lanes.length - 0.5] } },
    axes: [
      axis({ label: "time (ms)", size: 26 }),
      axis({ size: gutter, space: 1, grid: { show: false }, splits: () => [...lanes.keys()], values: () => lanes.map(laneName) }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [bars], setScale: [follow] },
  }, [[0, end], [0, 0]], (plot, left, top) => describeSpan(plot, lanes[Math.round(plot.posToVal(top, "y"))], left)));
}
