// Draws snapshots of the heap. A box keeps its place through all of them.

const BOX = { width: 124, height: 62, column: 224, row: 112, margin: 36, letters: 13 };

/** The roots and objects of a snapshot, and whatever else they point to. */
function boxesOf(heap) {
  const boxes = new Map();
  for (const root of heap.roots) {
    const lines = [root.weak ? "weak root" : "root"];
    boxes.set(rootKey(root.name), { name: root.name, kind: "root", lines });
  }
  for (const object of heap.objects) {
    const kind = object.colour.toLowerCase();
    const lines = [kind === "none" ? "not marked" : kind];
    if (object.card && kind !== "freed") lines.push("card " + object.card);
    boxes.set(objectKey(object.name), { name: object.name, kind, lines, address: object.address });
  }
  for (const arrow of arrowsOf(heap).filter((each) => !boxes.has(each.to))) {
    boxes.set(arrow.to, { name: arrow.target, kind: "freed", lines: ["no object here"] });
  }
  return boxes;
}

function rootKey(name) {
  return "root " + name;
}

function objectKey(name) {
  return "object " + name;
}

/** The references in memory, and those that wait in a store buffer. */
function arrowsOf(heap) {
  const arrows = [];
  const add = (from, target, kind, ...words) =>
    arrows.push({ from, to: objectKey(target), target, kind, label: words.join(" ") });
  for (const root of heap.roots) {
    for (const target of new Set(root.targets)) {
      add(rootKey(root.name), target, root.weak ? "weak" : "strong", root.weak ? "weak" : "");
    }
  }
  for (const object of heap.objects) {
    for (const { slot, target } of object.edges) {
      if (object.weak) add(objectKey(object.name), target, "weak", "." + slot, "weak");
      else add(objectKey(object.name), target, "strong", "." + slot);
    }
  }
  const isObject = (name) => heap.objects.some((object) => object.name === name);
  for (const { store } of heap.buffered) {
    const [, holder, slot, target] = store.match(/^(?:sets )?(.+?)(\.\d+)? = (.+?)(?:, initialising)?$/s) ?? [];
    if (isObject(target) && isObject(holder)) {
      add(objectKey(holder), target, "waiting", slot, "waits");
    } else if (isObject(target) && heap.roots.some((root) => root.name === holder)) {
      add(rootKey(holder), target, "waiting", "waits");
    }
  }
  return arrows;
}

function pairOf(arrow) {
  return JSON.stringify([arrow.from, arrow.to, arrow.kind === "waiting"]);
}

/** Puts each box in the column of its distance from the roots, over all the snapshots. */
function layOut(heaps) {
  const boxes = new Map(heaps.flatMap((heap) => [...boxesOf(heap)]));
  const arrows = heaps.flatMap(arrowsOf);
  const depths = new Map();
  const spread = (keys, depth) => {
    const fresh = [...new Set(keys)].filter((key) => !depths.has(key));
    fresh.forEach((key) => depths.set(key, depth));
    const targets = fresh.flatMap((key) => arrows.filter((each) => each.from === key));
    if (targets.length > 0) spread(targets.map((each) => each.to), depth + 1);
  };
  spread([...boxes.keys()].filter((key) => boxes.get(key).kind === "root"), 0);
  boxes.forEach((box, key) => spread([key], 1));

  const rows = [];
  const places = new Map();
  for (const [key, depth] of depths) {
    const row = rows[depth] ?? 0;
    rows[depth] = row + 1;
    // Odd columns sit lower, so that an arrow that skips one passes between its boxes.
    const y = BOX.margin + BOX.height / 2 + (row + (depth % 2) / 2) * BOX.row;
    places.set(key, { x: BOX.margin + BOX.width / 2 + depth * BOX.column, y });
  }
  const end = (axis) => Math.max(0, ...[...places.values()].map((place) => place[axis]));
  const width = end("x") + BOX.width + BOX.margin;
  return { places, width, height: end("y") + BOX.height / 2 + BOX.margin };
}

function shape(parent, tag, attributes, text) {
  const node = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  if (text !== undefined) node.textContent = text;
  return node;
}

function drawBox(parent, box, { x, y }, changed) {
  const group = shape(parent, "g", { class: "box " + box.kind, transform: `translate(${x} ${y})` });
  const outline = (gap) => ({
    x: -BOX.width / 2 - gap,
    y: -BOX.height / 2 - gap,
    width: BOX.width + 2 * gap,
    height: BOX.height + 2 * gap,
    rx: box.kind === "root" ? 0 : 14 + gap,
  });
  shape(group, "title", {}, box.name + (box.address ? " at 0x" + box.address.toString(16) : ""));
  shape(group, "rect", outline(0));
  if (changed) shape(group, "rect", { ...outline(5), class: "ring" });
  const letters = [...box.name];
  const name = letters.length > BOX.letters ? letters.slice(0, BOX.letters - 1).join("") + "…" : box.name;
  [name, ...box.lines].forEach((line, i) =>
    shape(group, "text", { y: 5 + 17 * i - 8.5 * box.lines.length, class: i ? "state" : "name" }, line));
}

/** Where the line from the middle of a box towards a point leaves the box. */
function rim(place, towards) {
  const [dx, dy] = [towards.x - place.x, towards.y - place.y];
  const part = Math.min((BOX.width / 2 + 2) / Math.abs(dx), (BOX.height / 2 + 2) / Math.abs(dy));
  return { x: place.x + dx * part, y: place.y + dy * part };
}

/** The ends and the control point of an arrow: the least bent that passes no other box. */
function route(from, to, places, least) {
  if (from === to) {
    const [x, y] = [from.x + least / 2, from.y - BOX.height / 2];
    return [{ x: x - 30, y }, { x: x - 10, y: y - 48 }, { x: x + 10, y }];
  }
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const bent = (bend) => {
    const control = {
      x: (from.x + to.x) / 2 + (bend * (to.y - from.y)) / length,
      y: (from.y + to.y) / 2 - (bend * (to.x - from.x)) / length,
    };
    return [rim(from, control), control, rim(to, control)];
  };
  // The gap at the sides is for the arrow's label.
  const covers = (place, { x, y }) =>
    Math.abs(x - place.x) < BOX.width / 2 + 32 && Math.abs(y - place.y) < BOX.height / 2 + 8;
  const others = [...places.values()].filter((place) => place !== from && place !== to);
  const isClear = (curve) =>
    [1, 2, 3, 4, 5, 6, 7, 8, 9].every((i) => !others.some((box) => covers(box, along(curve, i / 10))));
  return [0, -60, 60, -120, 120, 180, 240].map((more) => bent(least + more)).find(isClear) ?? bent(least);
}

function along([start, control, end], t) {
  const at = (axis) => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * end[axis];
  return { x: at("x"), y: at("y") };
}

/** Slots of one object with the same target share an arrow. */
function drawArrow(parent, arrows, places, changed) {
  const { from, to, kind } = arrows[0];
  const curve = route(places.get(from), places.get(to), places, kind === "waiting" ? 64 : 20);
  const [start, control, end] = curve.map(({ x, y }) => `${x} ${y}`);
  const group = shape(parent, "g", { class: `arrow ${kind}${changed ? " changed" : ""}` });
  const labels = arrows.map((arrow) => arrow.label);
  const { x, y } = along(curve, 0.45);
  shape(group, "path", { d: `M${start}Q${control} ${end}` });
  shape(group, "text", { x, y: y + 4 }, labels.length > 3 ? `${labels.length} slots` : labels.join(" "));
}

/** Draws a snapshot, and marks what differs from the one before. */
function drawHeap(parent, places, heap, before) {
  parent.replaceChildren();
  const earlier = boxesOf(before);
  boxesOf(heap).forEach((box, key) =>
    drawBox(parent, box, places.get(key), JSON.stringify(box) !== JSON.stringify(earlier.get(key))));
  const known = new Set(arrowsOf(before).map((arrow) => JSON.stringify(arrow)));
  const arrows = arrowsOf(heap);
  for (const pair of new Set(arrows.map(pairOf))) {
    const shared = arrows.filter((arrow) => pairOf(arrow) === pair);
    drawArrow(parent, shared, places, shared.some((arrow) => !known.has(JSON.stringify(arrow))));
  }
}
