// Draws one case as SVG. Times are in milliseconds, lengths in pixels.

const laneHeight = 20, headHeight = 28;
const decimal = new Intl.NumberFormat(phrases.lang, {maximumFractionDigits: 4, useGrouping: false});
const seconds = t => decimal.format(t / 1000) + " s";

function svgElement(parent, name, attributes, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const key in attributes) node.setAttribute(key, attributes[key]);
  if (text !== undefined) node.textContent = text;
  parent?.append(node);
  return node;
}

// Each word is STEP[~WIDTH][=LEVEL], as package packed writes it.
function unpackEdges(text, level) {
  let from = 0;
  return (text ? text.split(" ") : []).map(word => {
    const [times, value] = word.split("="), [step, width = 0] = times.split("~");
    from += +step;
    level = value === undefined ? +!level : +value;
    return {from, to: from + +width, level};
  });
}

// One, two or five times a power of ten, for a tick about every 90 pixels.
function tickStep(length, pixels) {
  const least = length * 90 / pixels, power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= least);
}

class Diagram {
  constructor(shown, finding, [from, to], width) {
    Object.assign(this, {shown, finding, from, to, width});
    this.left = Math.min(width / 3, 24 + 7 * Math.max(8, ...shown.lanes.map(lane => lane.label.length)));
    this.bottom = shown.lanes.reduce((y, lane) => y + this.heightOf(lane), headHeight);
    this.svg = svgElement(null, "svg", {viewBox: `0 0 ${width} ${this.bottom + 22}`, role: "img", "aria-label": phrases.diagram});
    this.axis();
    shown.lanes.reduce((top, lane) => (this.lane(lane, top), top + this.heightOf(lane)), headHeight);
    for (const upset of shown.upsets) this.hatch(upset, headHeight, this.bottom - headHeight);
    if (finding?.at && this.inView(finding.at)) this.mark();
  }

  heightOf(lane) { return lane.analogue ? 2.5 * laneHeight : laneHeight; }
  inView([from, to]) { return to >= this.from && from <= this.to; }
  x(t) { return this.left + Math.min(Math.max((t - this.from) / (this.to - this.from), 0), 1) * (this.width - this.left); }
  time(x) { return this.from + Math.min(Math.max((x - this.left) / (this.width - this.left), 0), 1) * (this.to - this.from); }
  add(name, attributes, text) { return svgElement(this.svg, name, attributes, text); }

  centred(parent, x, y, text, kind) {
    const half = text.length * 3.6;
    svgElement(parent, "text", {x: Math.min(Math.max(x, half), this.width - half), y, "text-anchor": "middle", class: kind}, text);
  }

  axis() {
    const step = tickStep(this.to - this.from, this.width - this.left);
    for (let n = Math.ceil(this.from / step); n * step <= this.to; n++) {
      this.add("path", {class: "grid", d: `M${this.x(n * step)} ${headHeight}V${this.bottom + 4}`});
      this.centred(this.svg, this.x(n * step), this.bottom + 17, seconds(Math.abs(n * step)), "muted");
    }
  }

  lane(lane, top) {
    const height = this.heightOf(lane), signals = this.finding?.signals, judged = signals?.includes(lane.name);
    const kind = lane.driven ? "driven" : "", label = {x: this.left - 6, "text-anchor": "end"};
    this.add("text", {...label, y: top + 14, class: judged ? kind + " judged" : kind}, (lane.driven ? "» " : "") + lane.label);
    const permitted = this.finding?.window;
    if (permitted && (judged || !signals) && this.inView(permitted)) {
      const [from, to] = permitted.map(t => this.x(t));
      this.add("rect", {class: "window", x: from, y: top + 1, width: Math.max(to - from, 1), height: height - 2});
    }
    let lowest = 0, highest = 1;
    if (lane.analogue) {
      [lowest, highest] = lane.edges.reduce(([a, b], {level}) => [Math.min(a, level), Math.max(b, level)], [lane.initial, lane.initial]);
      this.add("text", {...label, y: top + 30, class: "muted"}, `${decimal.format(lowest)}–${decimal.format(highest)} ${lane.unit ?? ""}`);
    }
    this.wave(lane, kind, level => lowest === highest ? top + height / 2 : top + height - 4 - (level - lowest) / (highest - lowest) * (height - 8));
    for (const [from, to] of lane.unwatched) {
      if (!this.shown.upsets.some(upset => upset[0] <= from && upset[1] >= to)) this.hatch([from, to], top, height);
    }
  }

  // Each edge stands in the middle of a block as wide as its uncertainty.
  wave(lane, kind, y) {
    let level = lane.initial, first = level, steps = "", doubts = "", x = this.left;
    for (const edge of lane.edges) {
      if (edge.from > this.to) break;
      if (edge.to < this.from) { first = level = edge.level; continue; }
      const from = this.x(edge.from), to = this.x(edge.to);
      if (to - from > 1) doubts += `M${from} ${y(level)}H${to}V${y(edge.level)}H${from}Z`;
      level = edge.level;
      x = Math.max(x, (from + to) / 2);
      steps += `H${x.toFixed(1)}V${y(level).toFixed(1)}`;
    }
    const d = `M${this.left} ${y(first)}${steps}H${this.width}`;
    if (!lane.analogue) this.add("path", {class: "lit", d: `${d}V${y(0)}H${this.left}Z`});
    if (doubts) this.add("path", {class: "doubt", d: doubts});
    this.add("path", {class: "wave " + kind, d});
  }

  hatch(period, top, height) {
    if (!this.inView(period)) return;
    const left = this.x(period[0]), width = Math.max(this.x(period[1]) - left, 2);
    let d = "";
    for (let offset = 1; offset < width + height; offset += 8) {
      const from = Math.max(offset - height, 0), to = Math.min(offset, width);
      d += `M${left + from} ${top + offset - from}L${left + to} ${top + offset - to}`;
    }
    this.add("path", {class: "hatch", d});
  }

  mark() {
    const {at, origin, verdict, mark} = this.finding, x = (this.x(at[0]) + this.x(at[1])) / 2, y = headHeight - 8;
    const group = this.add("g", {class: verdict === "pass" ? "mark pass" : "mark"});
    svgElement(group, "path", {d: `M${x} ${y}V${this.bottom}M${x - 4} ${y}h8l-4 6Z`});
    if (origin !== undefined) svgElement(group, "path", {class: "origin", d: `M${x} ${y + 2}H${this.x(origin)}`});
    if (this.inView([origin, origin])) svgElement(group, "path", {class: "origin", d: `M${this.x(origin)} ${y}V${this.bottom}`});
    this.centred(group, x, y - 6, mark, "");
  }
}
