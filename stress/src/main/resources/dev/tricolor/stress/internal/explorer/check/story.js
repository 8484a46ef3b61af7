// Steps through a story. Position 0 is its start.

const byId = (id) => document.getElementById(id);

function element(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function showBuffers(heap, threads) {
  byId("buffers").replaceChildren();
  for (const thread of threads) {
    const row = element(byId("buffers"), "tr");
    element(row, "th", thread).scope = "row";
    const stores = heap.buffered.filter((each) => each.thread === thread);
    const cell = element(row, "td", stores.length > 0 ? "oldest first: " : "empty");
    stores.forEach((each) => element(cell, "span", each.store, "store"));
  }
}

function showWords(heap) {
  byId("words").replaceChildren();
  const arrows = arrowsOf(heap);
  boxesOf(heap).forEach((box, key) => {
    const own = arrows.filter((arrow) => arrow.from === key);
    const targets = own.map((arrow) => `; ${arrow.label} → ${arrow.target}`).join("");
    element(byId("words"), "li", `${box.name}: ${box.lines.join(", ")}${targets}`);
  });
}

function listStep(step, position) {
  const button = element(element(byId("steps"), "li"), "button");
  element(button, "span", position > 0 ? String(position) : "", "number");
  element(button, "span", step.thread, "thread");
  element(button, "span", step.action, "action");
  if (step.note) element(button, "span", step.note, "note");
  return button;
}

function tell(story) {
  const steps = [{ thread: "start", action: story.start, note: "", after: story.before }, ...story.steps];
  const last = steps.length - 1;
  const heaps = steps.map((step) => step.after);
  const threads = new Set([...story.steps, ...heaps.flatMap((heap) => heap.buffered)].map((each) => each.thread));
  const { places, width, height } = layOut(heaps);
  const buttons = steps.map(listStep);
  let position = 0;

  function show(wanted) {
    position = Math.max(0, Math.min(last, wanted));
    const step = steps[position];
    const counted = `Step ${position} of ${last}${position === last ? ": the fault" : ""}`;
    byId("position").textContent = position === 0 ? "Start" : counted;
    byId("action").textContent =
      (position === 0 ? "" : step.thread + ": ") + step.action + (step.note ? ` (${step.note})` : "");
    buttons.forEach((button) => button.removeAttribute("aria-current"));
    buttons[position].setAttribute("aria-current", "step");
    buttons[position].scrollIntoView({ block: "nearest" });
    // A button that was really disabled would lose the keyboard's focus.
    ["first", "back"].forEach((id) => byId(id).setAttribute("aria-disabled", position === 0));
    ["next", "last"].forEach((id) => byId(id).setAttribute("aria-disabled", position === last));
    drawHeap(byId("drawing"), places, step.after, heaps[Math.max(0, position - 1)]);
    showBuffers(step.after, threads);
    showWords(step.after);
  }

  const moves = [
    { button: "first", key: "Home", to: () => 0 },
    { button: "back", key: "ArrowLeft", to: () => position - 1 },
    { button: "next", key: "ArrowRight", to: () => position + 1 },
    { button: "last", key: "End", to: () => last },
  ];
  moves.forEach((move) => byId(move.button).addEventListener("click", () => show(move.to())));
  buttons.forEach((button, i) => button.addEventListener("click", () => show(i)));
  byId("save").addEventListener("click", () =>
    saveFigure(byId("graph"), `${byId("position").textContent}. ${byId("action").textContent}`, `step-${position}.svg`));
  document.addEventListener("keydown", (event) => {
    const move = moves.find((each) => each.key === event.key);
    if (move && !event.altKey && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      show(move.to());
    }
  });

  byId("graph").setAttribute("viewBox", `0 0 ${width} ${height}`);
  // It shrinks to fit while its text stays legible, and scrolls beyond that.
  Object.assign(byId("graph").style, { maxWidth: `${width}px`, minWidth: `${0.7 * width}px` });
  byId("story").hidden = false;
  show(0);
}

const data = JSON.parse(byId("data").textContent);
document.title = byId("heading").textContent = data.text.split("\n", 1)[0];
byId("subject").textContent = data.subject;
byId("text").textContent = data.text;
byId("verdict").open = !data.story;
if (data.story) tell(data.story);
