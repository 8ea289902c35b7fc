// What the browser knows of the signals, and the mimic diagram that shows it.
// The only HTML that enters the page is what the server's templates have escaped; all else is set as text.

const $ = (selector, within = document) => within.querySelector(selector);
const lang = document.documentElement.lang;
const number = value => value.toLocaleString(lang, {maximumFractionDigits: 2, useGrouping: false});

/** Sets text only if it differs, so that a selection survives and a screen reader is not told twice. */
function write(/** @type {Element} */ element, /** @type {string} */ text) {
  if (element.textContent !== text) element.textContent = text;
}

function make(/** @type {string} */ tag, /** @type {string} */ className, text = "") {
  return Object.assign(document.createElement(tag), {className, textContent: text});
}

/** @typedef {{signal: string, at: number, level: number, trust: string}} Change */
/** @typedef {{signal: string, driven: boolean, wired: boolean, rest: number, unit?: string}} Wire */

const plant = {
  layout: -1,
  /** @type {Map<string, Wire>} */ wires: new Map(),
  /** @type {Map<string, Change[]>} */ history: new Map(),
  /** @type {HTMLElement[]} */ shown: [],
  /** @type {Map<number, SVGElement>} */ trains: new Map(),
  now: 0,
};

/** How many seconds the running timing diagram shows. */
const timeShown = 120;

function setScene(/** @type {{layout: number, title: string, html: string, wires: ?Wire[]}} */ scene) {
  const mostChips = 36;
  plant.layout = scene.layout;
  plant.wires = new Map((scene.wires ?? []).map(wire => [wire.signal, wire]));
  $("#scene").innerHTML = scene.html;
  $("#scene").classList.toggle("crowded", Boolean($("#scene svg")) && $("#scene").querySelectorAll(".chip").length > mostChips);
  plant.shown = [...$("#scene").querySelectorAll("[data-signal]")];
  plant.trains.clear();
  $("#estimate").hidden = !$("svg.wide");
  write($("#title"), scene.title || words.live);
}

function addChanges(/** @type {Map<string, Change[]>} */ history, /** @type {?Change[]} */ changes) {
  for (const change of changes ?? []) {
    if (!history.has(change.signal)) history.set(change.signal, []);
    history.get(change.signal).push(change);
  }
}

function showSignals(news) {
  if (news.afresh) plant.history.clear();
  addChanges(plant.history, news.changes);
  plant.now = news.now;
  for (const changes of plant.history.values()) {
    while (changes.length > 1 && changes[1].at < news.now - timeShown) changes.shift();
  }
  const moved = new Set((news.afresh ? [] : news.changes ?? []).filter(change => change.level).map(change => change.signal));
  const hurried = news.speed !== undefined && news.speed !== 1;
  for (const element of plant.shown) showSignal(element, moved, hurried);
  showTrains(news.trains ?? []);
}

function showSignal(/** @type {HTMLElement} */ element, /** @type {Set<string>} */ moved, /** @type {boolean} */ hurried) {
  const signal = element.dataset.signal, wire = plant.wires.get(signal);
  const changes = plant.history.get(signal) ?? [], last = changes.at(-1);
  // On a hurried simulator a lamp would flicker ten times a second. It is shown flashing at the usual rate instead.
  const flashing = hurried && element.matches(".lamp") && changes.length > 3 && isWithin(changes.at(-3), 3) && isWithin(last, 1.2);
  let state;
  if (wire && !wire.wired) state = "unwired";
  else if (!last) state = "unknown";
  else if (last.trust !== "current") state = last.trust;
  else if (wire?.unit) state = "reading";
  // A wheel's pulse is over before it could be seen, so it counts until the next news.
  else state = last.level || flashing || (moved.has(signal) && element.matches(".contact")) ? "on" : "off";
  if (element.dataset.state !== state) element.dataset.state = state;
  element.classList.toggle("flashing", flashing);
  if (element.matches(".chip")) {
    element.classList.toggle("resting", state === "unwired" || state === (wire.rest ? "on" : "off"));
    write($("b", element), state === "reading" ? `${number(last.level)} ${wire.unit}` : state === "stale" ? words.stale : "");
  }
}

const isWithin = (/** @type {Change} */ change, /** @type {number} */ seconds) => plant.now - change.at < seconds;

function showTrains(/** @type {{id: number, x: number, y: number, heading: number}[]} */ trains) {
  for (const [id, symbol] of plant.trains) {
    if (trains.some(train => train.id === id)) continue;
    symbol.remove();
    plant.trains.delete(id);
  }
  for (const train of trains) {
    if (!plant.trains.has(train.id)) {
      $("svg.wide").insertAdjacentHTML("beforeend", `<g class="train"><rect class="body plain" x="-30" y="-11" width="60" height="22" rx="4"/>
        <path class="body directed" d="M-84-11H-14Q-3-9 0 0Q-3 9-14 11H-84z"/>
        <path class="windows directed" d="M-76-4h11v8h-11zM-59-4h11v8h-11zM-42-4h11v8h-11zM-22-6l12 6l-12 6z"/></g>`);
      plant.trains.set(train.id, $("svg.wide").lastElementChild);
    }
    plant.trains.get(train.id).classList.toggle("undirected", train.heading === 0);
    plant.trains.get(train.id).style.transform = `translate(${train.x}px, ${train.y}px) scale(${train.heading || 1}, 1)`;
  }
}
