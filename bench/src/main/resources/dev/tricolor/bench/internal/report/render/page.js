// Lays out the sections.

const OPEN_ROWS = 30;

function drawTable(parent, table) {
  const details = add(parent, "details", table.columns.length > 3 ? "wide" : "");
  details.open = table.rows.length <= OPEN_ROWS;
  add(add(details, "summary"), "h3", "", details.open ? table.title : `${table.title} (${table.rows.length} rows)`);
  if (table.caption) add(details, "p", "caption", table.caption);
  const element = add(add(details, "div", "scroll"), "table");
  const addRow = (part, tag, cells) => {
    const row = add(part, "tr");
    cells.forEach((text, i) => {
      const cell = add(row, tag, table.columns[i].right ? "value" : "", text);
      cell.classList.toggle("alike", text.startsWith("≈"));
      cell.classList.toggle("mark", tag === "td" && table.columns[i].heading === "mark");
    });
  };
  addRow(add(element, "thead"), "th", table.columns.map((column) => column.heading));
  const body = add(element, "tbody");
  table.rows.forEach((cells) => addRow(body, "td", cells));
}

/** Returns what draws it. A folded figure waits until it is opened. */
function placeFigure(parent, figure) {
  const width = figure.panels.length > 1 || leastWidthOf(figure.panels[0]) > 540 ? "wide" : "";
  if (!figure.extra) {
    const holder = card(parent, figure.title, figure.caption, width);
    return () => drawPanels(holder, figure);
  }
  const details = add(parent, "details", "wide extra");
  add(add(details, "summary"), "h3", "", figure.title);
  add(details, "p", "caption", figure.caption);
  return () => details.addEventListener("toggle", () => drawPanels(details, figure), { once: true });
}

function drawSection(parent, section, id) {
  const element = Object.assign(add(parent, "section"), { id });
  add(element, "h2", "", section.title);
  const facts = add(element, "dl");
  for (const [label, value] of Object.entries(section.facts)) {
    const fact = add(facts, "div");
    add(fact, "dt", "", label);
    add(fact, "dd", "", value);
  }
  if (section.cautions.length) add(element, "p", "caution", section.cautions.join(" "));
  const cards = add(element, "div", "cards");
  if (section.timeline?.occupancy.length) drawTimeline(cards, section.timeline);
  if (section.heapMap?.columns.length) drawHeapMap(cards, section.heapMap);
  section.figures.map((figure) => placeFigure(cards, figure)).forEach((draw) => draw());
  section.tables.forEach((table) => drawTable(cards, table));
}

const main = add(document.body, "main");
add(main, "h1", "", "Tricolor report");
if (DATA.sections.length === 1) {
  document.title = `${DATA.sections[0].title} – Tricolor`;
} else {
  const contents = add(main, "nav");
  DATA.sections.forEach((section, i) => (add(contents, "a", "", section.title).href = `#section-${i + 1}`));
}
DATA.sections.forEach((section, i) => drawSection(main, section, `section-${i + 1}`));
