// The timing diagram: the running one, and that of a result.

const laneHeight = 24, axisHeight = 22, mostLanes = 14;

/** Shows the signals that moved last, in the site's order, and fills up with sensed ones. */
function showTiming() {
  const wires = [...plant.wires.values()].filter(wire => wire.wired && !wire.unit);
  const interest = wire => {
    const changes = plant.history.get(wire.signal) ?? [], last = changes.findLast((change, i) => i > 0 && change.level !== changes[i - 1].level);
    return last ? last.at : wire.driven ? -2 : -1;
  };
  const chosen = new Set(wires.map(wire => [wire, interest(wire)]).sort((a, b) => b[1] - a[1]).slice(0, mostLanes).map(([wire]) => wire));
  const signals = wires.filter(wire => chosen.has(wire)).map(wire => wire.signal);
  drawTiming($("#timing canvas"), plant.history, {signals, from: plant.now - timeShown, to: plant.now}, plant.now);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Map<string, Change[]>} history
 * @param {{signals: string[], from: number, to: number, window?: number[], at?: number}} part
 * @param {number} zero is the time that the axis counts from.
 */
function drawTiming(canvas, history, part, zero) {
  const width = canvas.clientWidth, height = part.signals.length * laneHeight + axisHeight, scale = window.devicePixelRatio;
  canvas.style.height = `${height}px`;
  Object.assign(canvas, {width: width * scale, height: height * scale});
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.font = "13px system-ui, sans-serif";
  const left = Math.min(width / 2, 26 + Math.max(0, ...part.signals.map(signal => pen.measureText(signal).width))), right = width - 14;
  const x = time => left + (right - left) * Math.min(1, Math.max(0, (time - part.from) / (part.to - part.from || 1)));
  if (part.window) {
    pen.fillStyle = "#d3efd9";
    pen.fillRect(x(part.window[0]), 0, x(part.window[1]) - x(part.window[0]), height - axisHeight);
  }
  drawAxis(pen, x, part, zero, height - axisHeight);
  part.signals.forEach((signal, i) => drawLane(pen, x, signal, history.get(signal) ?? [], i * laneHeight, part.to));
  if (part.at !== undefined) {
    pen.fillStyle = "#b3131b";
    pen.fillRect(x(part.at) - 1, 0, 2, height - axisHeight);
    pen.fillText("✗", x(part.at) + 4, 12);
  }
}

function drawAxis(/** @type {CanvasRenderingContext2D} */ pen, x, part, /** @type {number} */ zero, /** @type {number} */ bottom) {
  const span = part.to - part.from, step = [1, 2, 5, 10, 20, 60, 120, 600, 3600].find(s => span / s <= 7) ?? Math.ceil(span / 7);
  pen.textAlign = "center";
  for (let tick = Math.ceil((part.from - zero) / step - 1e-9) * step; tick + zero <= part.to + 1e-9; tick += step) {
    pen.fillStyle = "#d9dde2";
    pen.fillRect(x(tick + zero), 0, 1, bottom);
    pen.fillStyle = "#59636e";
    pen.fillText(`${tick + 0} s`, x(tick + zero), bottom + 16);
  }
  pen.textAlign = "left";
}

/** Time in which a signal was not known is crossed out, and has no level. */
function drawLane(/** @type {CanvasRenderingContext2D} */ pen, x, /** @type {string} */ signal, /** @type {Change[]} */ changes, /** @type {number} */ top, /** @type {number} */ end) {
  const driven = plant.wires.get(signal)?.driven, colour = driven ? "#1a56a8" : "#1b1f24", high = top + 5, low = top + laneHeight - 4;
  pen.fillStyle = pen.strokeStyle = colour;
  pen.fillText(driven ? "▸" : "", 0, low - 2);
  pen.fillText(signal, 14, low - 2);
  pen.beginPath();
  changes.forEach((change, i) => {
    const from = x(change.at), to = x(changes[i + 1]?.at ?? end), y = change.level ? high : low;
    if (to === x(-Infinity)) return;
    if (change.trust !== "current") {
      pen.fillStyle = "#ffe9a8";
      pen.fillRect(from, high, to - from, low - high);
      for (let at = from; at + 6 <= to; at += 6) { pen.moveTo(at, low); pen.lineTo(at + 6, high); }
      return;
    }
    pen.fillStyle = `${colour}2a`;
    pen.fillRect(from, y, to - from, low - y);
    if (from > x(-Infinity) && changes[i - 1]?.trust === "current") pen.lineTo(from, y);
    else pen.moveTo(from, y);
    pen.lineTo(to, y);
  });
  pen.stroke();
}
