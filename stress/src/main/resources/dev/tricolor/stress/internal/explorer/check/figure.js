// Saves the graph as a figure that needs neither this page nor its style sheet.

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TYPE = ["font-size", "font-weight", "text-anchor", "text-decoration", "paint-order"];

/** The text of an SVG file. Styles become attributes, which every editor reads. */
function figureOf(graph, title) {
  const copy = graph.cloneNode(true);
  const copies = copy.querySelectorAll("#drawing :is(rect, path, text)");
  graph.querySelectorAll("#drawing :is(rect, path, text)").forEach((drawn, i) => {
    const style = getComputedStyle(drawn);
    for (const name of drawn.tagName === "text" ? [...PAINT, ...TYPE] : PAINT) {
      copies[i].setAttribute(name, style.getPropertyValue(name));
    }
    if (drawn.tagName === "path") copies[i].setAttribute("marker-end", "url(#head)");
  });
  const { width, height } = graph.viewBox.baseVal;
  ["style", "aria-label"].forEach((name) => copy.removeAttribute(name));
  Object.entries({ width, height, "font-family": "sans-serif" }).forEach((each) => copy.setAttribute(...each));
  copy.querySelector("marker path").setAttribute("fill", getComputedStyle(graph).color);
  copy.prepend(shape(copy, "title", {}, title));
  return new XMLSerializer().serializeToString(copy);
}

function saveFigure(graph, title, name) {
  const href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(figureOf(graph, title));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
