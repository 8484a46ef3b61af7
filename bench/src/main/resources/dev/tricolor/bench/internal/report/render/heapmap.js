// The heap's addresses through time, coloured by the share in objects or by the share in holes.

const MAP_VIEWS = {
  objects: { title: "Objects", ramp: [[226, 238, 248], [107, 174, 214], [8, 69, 148]], share: (level) => level / 255 },
  holes: { title: "Holes", ramp: [[254, 217, 118], [240, 90, 30], [110, 0, 40]], share: (level) => (level / 255) ** 2 },
};
const WITHOUT_HOLES = [214, 221, 230];

function rampColour(ramp, level) {
  const along = (level / 255) * (ramp.length - 1);
  const low = Math.min(ramp.length - 2, Math.floor(along));
  return ramp[low].map((channel, i) => channel + (along - low) * (ramp[low + 1][i] - channel));
}

function mapImage(columns, key) {
  const rows = columns[0].objects.length;
  const canvas = Object.assign(document.createElement("canvas"), { width: columns.length, height: rows });
  const image = new ImageData(columns.length, rows);
  columns.forEach((column, x) => column[key].forEach((level, row) => {
    if (level > 0 || column.objects[row] > 0) {
      const colour = level > 0 ? rampColour(MAP_VIEWS[key].ramp, level) : WITHOUT_HOLES;
      image.data.set([...colour, 255], 4 * ((rows - 1 - row) * columns.length + x));
    }
  }));
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

function drawRamp(parent, view) {
  const key = add(parent, "div", "ramp");
  add(key, "h4", "", view.title);
  const bar = add(key, "div");
  bar.style.borderImage = `linear-gradient(90deg, ${view.ramp.map((colour) => `rgb(${colour})`)}) 1`;
  [0, 127.5, 255].forEach((level) => add(bar, "span", "", `${format(100 * view.share(level))}%`));
}

function describeCell(map, column, row) {
  if (!column || !(row in column.objects)) return "";
  const percent = (key) => `${format(100 * MAP_VIEWS[key].share(column[key][row]))}% ${key}`;
  return [
    `At ${formatBytes(row * map.rowBytes)}: ${percent("objects")}, ${percent("holes")}`,
    `Whole heap: ${formatBytes(column.objectBytes)} of objects, ${formatBytes(column.holeBytes)} of holes`,
    column.pauses.length ? `After pause ${column.pauses.join(", ")}` : "",
  ].join("\n").trim();
}

function drawHeapMap(parent, map) {
  const figure = card(parent, "Heap map",
    "From a second run, so that walking the heap disturbs no time on this page; its collections may fall differently. " +
    `Objects include garbage that the collector has not yet found. A hole is a gap of under ${formatBytes(map.holeLimitBytes)} between two objects: dead space in a ` +
    "dense prefix, the wasted end of a TLAB or PLAB, or fragmentation. White is free, grey has no holes, and ticks mark pauses.", "wide heapmap");
  const levels = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const columns = map.columns.map((column) => ({ ...column, objects: levels(column.objects), holes: levels(column.holes) }));
  const last = columns.at(-1).allocatedBytes;
  const end = Math.max(8, last + last / Math.max(1, columns.length - 1));
  const heapBytes = map.rowBytes * columns[0].objects.length;
  const [across, up] = [byteUnit(end), byteUnit(heapBytes)];
  const edges = [...columns.map((column) => column.allocatedBytes), end].map((bytes) => bytes / across.size);
  const grid = add(figure, "div", "panels");
  const holders = Object.keys(MAP_VIEWS).map(() => add(grid, "div", "panel"));

  Object.entries(MAP_VIEWS).forEach(([key, view], i) => {
    const image = mapImage(columns, key);
    const draw = (plot) => paint(plot, (context, width, height) => {
      Object.assign(context, { imageSmoothingEnabled: false, fillStyle: LANE_COLOURS.pause });
      columns.forEach((column, x) => {
        const [from, to] = [edges[x], edges[x + 1]].map((edge) => Math.round(plot.valToPos(edge, "x")));
        context.drawImage(image, x, 0, 1, image.height, from, 0, to - from, height);
        if (column.pauses.length) context.fillRect(from, -8, 1, 6);
      });
      stroke(context, `M0 0h${width}v${height}H0z`, "#c5cad3");
    });
    drawRamp(holders[i], view);
    chart(holders[i], {
      height: 2 * image.height + 56,
      padding: [10, 14, 0, 0],
      cursor: { drag: { x: false }, points: { show: false } },
      scales: { x: { time: false, range: () => [0, edges.at(-1)] }, y: { range: () => [0, heapBytes / up.size] } },
      axes: [
        axis({ label: `allocated (${across.name})`, size: 26, grid: { show: false } }),
        axis({ label: `address (${up.name})`, size: 44, grid: { show: false } }),
      ],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [draw] },
    }, [edges, edges.map(() => 0)], (plot, left, top) => describeCell(map,
      columns.findLast((column, x) => edges[x] <= plot.posToVal(left, "x")),
      Math.floor((plot.posToVal(top, "y") * up.size) / map.rowBytes)));
  });
}
