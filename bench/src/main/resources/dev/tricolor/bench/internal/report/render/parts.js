// What every chart shares. Text enters the page only through textContent or a canvas.
"use strict";

const DATA = JSON.parse(document.getElementById("data").textContent);
const FONT = '12px system-ui, "Helvetica Neue", Arial, sans-serif';
const INK = "#1f2430";
const MUTED = "#5c6370";
const GRID = "#e8eaee";
const WARNING = "#b3261e";

function add(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  element.textContent = text;
  return element;
}

function format(value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

/** The unit in which to show sizes up to this one. */
function byteUnit(bytes) {
  const rank = Math.max(0, Math.min(4, Math.floor(Math.log2(bytes / 4) / 10)));
  return { name: ["B", "KiB", "MiB", "GiB", "TiB"][rank], size: 1024 ** rank };
}

function formatBytes(bytes) {
  const unit = byteUnit(4 * bytes);
  return `${format(bytes / unit.size)} ${unit.name}`;
}

const ruler = document.createElement("canvas").getContext("2d");

function widest(texts) {
  ruler.font = FONT;
  return Math.ceil(texts.reduce((most, text) => Math.max(most, ruler.measureText(text).width), 0));
}

function axis(options) {
  const line = { stroke: GRID, width: 1 };
  return { stroke: MUTED, font: FONT, labelFont: FONT, labelSize: 20, grid: line, ticks: { ...line, size: 4 }, ...options };
}

/** Runs a painter in CSS pixels, with the origin at the plot's top left corner. */
function paint(plot, painter) {
  plot.ctx.save();
  plot.ctx.translate(plot.bbox.left, plot.bbox.top);
  plot.ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
  plot.ctx.setLineDash([]);
  painter(plot.ctx, plot.bbox.width / uPlot.pxRatio, plot.bbox.height / uPlot.pxRatio);
  plot.ctx.restore();
}

const tip = add(document.body, "div", "tip");

/** A chart that keeps to its parent's width. Under the pointer it shows describe(plot, left, top). */
function chart(parent, options, data, describe) {
  const holder = add(parent, "div", "chart");
  const width = () => Math.max(options.minWidth ?? 300, holder.clientWidth);
  const plot = new uPlot({ legend: { show: false }, width: width(), ...options }, data, holder);
  new ResizeObserver(() => {
    if (holder.clientWidth > 0 && width() !== plot.width) {
      requestAnimationFrame(() => plot.setSize({ width: width(), height: plot.height }));
    }
  }).observe(holder);
  plot.over.addEventListener("mousemove", (event) => {
    const box = plot.over.getBoundingClientRect();
    tip.textContent = describe(plot, event.clientX - box.left, event.clientY - box.top);
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24)}px`;
    tip.style.top = `${event.clientY + 14}px`;
  });
  plot.over.addEventListener("mouseleave", () => (tip.textContent = ""));
  return plot;
}

function card(parent, title, caption, className = "") {
  const figure = add(parent, "figure", className);
  add(figure, "h3", "", title);
  if (caption) add(figure, "figcaption", "", caption);
  return figure;
}
