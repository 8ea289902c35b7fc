// Puts a case's diagram into a figure, with zoom and a choice of findings.

function element(parent, name, properties) {
  return parent.appendChild(Object.assign(document.createElement(name), properties));
}

// A site's data is parsed when its first diagram is opened.
function loadCase(number) {
  const script = document.getElementById("case-" + number).closest(".site").querySelector("script");
  const site = script.parsed ??= JSON.parse(script.textContent), found = site.cases[number];
  const lanes = found.lanes.map((index, i) => {
    const {initial = 0, ...lane} = site.lanes.list[index];
    return {...lane, initial, edges: unpackEdges(site.edges.list[lane.edges], initial), unwatched: found.unwatched?.[i] ?? []};
  });
  const findings = (found.findings ?? []).map(f => ({...f, text: site.texts.list[f.text], mark: site.texts.list[f.mark]}));
  return {...found, lanes, findings, upsets: found.upsets ?? [], end: Math.max(found.end, 1)};
}

let viewers = 0;

class Viewer {
  constructor(figure, number, finding) {
    this.shown = loadCase(number);
    this.finding = this.shown.findings[finding ?? this.shown.focus];
    this.view = [0, this.shown.end];
    figure.replaceChildren();
    this.addTools(element(figure, "div", {className: "tools"}));
    this.canvas = element(figure, "div", {className: "canvas"});
    this.addLegend(element(figure, "div", {className: "legend"}));
    this.addFindings(element(figure, "div", {className: "findings"}));
    this.followPointer();
    this.draw();
    new ResizeObserver(() => this.canvas.clientWidth && this.pixels() !== this.diagram.width && this.draw()).observe(figure);
  }

  pixels() { return Math.max(this.canvas.clientWidth, 640); }

  draw() {
    this.diagram = new Diagram(this.shown, this.finding, this.view, this.pixels());
    this.canvas.replaceChildren(this.diagram.svg);
  }

  show(from, to) {
    const length = Math.min(Math.max(to - from, 1), this.shown.end);
    from = Math.min(Math.max(from, 0), this.shown.end - length);
    this.view = [from, from + length];
    this.draw();
  }

  // Zooming keeps the judged edge in sight if it is in view, and otherwise the middle.
  zoom(factor, fixed) {
    const [from, to] = this.view, at = this.finding?.at;
    fixed ??= at && this.diagram.inView(at) ? (at[0] + at[1]) / 2 : (from + to) / 2;
    this.show(fixed - (fixed - from) * factor, fixed + (to - fixed) * factor);
  }

  pan(share) { this.show(...this.view.map(t => t + share * (this.view[1] - this.view[0]))); }

  addTools(bar) {
    const tool = (name, sign, onclick) => element(bar, "button", {name, textContent: sign ?? phrases[name], title: phrases[name], ariaLabel: phrases[name], onclick});
    tool("whole", null, () => this.show(0, this.shown.end));
    if (this.finding) tool("closeup", null, () => this.show(...this.finding.closeup));
    tool("in", "+", () => this.zoom(0.5));
    tool("out", "−", () => this.zoom(2));
    tool("earlier", "←", () => this.pan(-0.4));
    tool("later", "→", () => this.pan(0.4));
    this.readout = element(bar, "output", {textContent: phrases.hint});
  }

  addLegend(legend) {
    for (const kind of ["window", "doubt", "hatch", "driven"]) {
      const key = element(legend, "span");
      element(key, "i", {className: kind});
      key.append(phrases[kind]);
    }
    if (this.shown.quiet) element(legend, "span", {textContent: `${phrases.quiet} ${this.shown.quiet}`});
    element(legend, "a", {href: this.shown.file, textContent: "VCD"});
  }

  addFindings(list) {
    const name = "findings-" + viewers++;
    for (const finding of this.shown.findings) {
      const label = element(list, "label");
      element(label, "input", {type: "radio", name, checked: finding === this.finding, onchange: () => { this.finding = finding; this.draw(); }});
      label.append(` ${{pass: "✓", fail: "✗"}[finding.verdict] ?? "?"} ${finding.text}`);
    }
  }

  followPointer() {
    const canvas = this.canvas;
    const timeOf = event => this.diagram.time((event.clientX - canvas.getBoundingClientRect().left) * this.diagram.width / canvas.clientWidth);
    let anchor = null, selection;
    canvas.onpointerdown = event => {
      anchor = timeOf(event);
      selection = this.diagram.add("rect", {class: "selection", y: 0, height: this.diagram.bottom});
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      const t = timeOf(event);
      this.readout.textContent = anchor === null ? "t = " + seconds(Math.round(t)) : "Δt = " + seconds(Math.round(Math.abs(t - anchor)));
      if (anchor === null) return;
      selection.setAttribute("x", this.diagram.x(Math.min(t, anchor)));
      selection.setAttribute("width", Math.abs(this.diagram.x(t) - this.diagram.x(anchor)));
    };
    canvas.onpointerup = canvas.onpointercancel = event => {
      const t = timeOf(event), dragged = event.type === "pointerup" && anchor !== null && Math.abs(this.diagram.x(t) - this.diagram.x(anchor)) > 4;
      if (dragged) this.show(Math.min(t, anchor), Math.max(t, anchor));
      selection?.remove();
      anchor = null;
    };
    canvas.addEventListener("wheel", event => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 0.8 : 1.25, timeOf(event));
    }, {passive: false});
  }
}
