// Asks for news, one request after the other, so that a slow browser only sees less often.

const token = new URLSearchParams(location.search).get("token") ?? "";
const address = (/** @type {string} */ path, query = {}) => `/${path}?${new URLSearchParams({token, lang, ...query})}`;

/** A request that hangs must not leave an old picture looking current. */
const longestWait = 3000;

async function get(/** @type {string} */ path, query = {}) {
  const response = await fetch(address(path, query), {signal: AbortSignal.timeout(longestWait)});
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Gives why it was refused, or nothing. */
async function post(/** @type {string} */ path, fields = {}) {
  try {
    const response = await fetch(address(path), {method: "POST", body: new URLSearchParams(fields)});
    return response.ok ? "" : await response.text();
  } catch {
    return words.lost;
  }
}

function showProgress(news) {
  const playing = news.case !== "";
  write($("#rig"), news.rig ? `sbvhil · ${news.rig}` : "sbvhil");
  write($("#case"), playing ? news.case : news.watching ? words.watching : words.waiting);
  for (const part of ["asks", "step", "progress"]) write($(`#${part}`), news[part]);
  $("#now").classList.toggle("watching", news.watching);
  $("#share").value = news.share;
  $("#speed").hidden = news.speed === undefined;
  for (const button of $("#speed").querySelectorAll("button")) button.ariaPressed = String(Number(button.value) === news.speed);
  $("#results").hidden = !playing && results.count === 0;
  $("#stop").disabled = news.stopping;
  write($("#stop"), news.stopping ? words.stopping : `■ ${words.stop}`);
}

function showPrompt(/** @type {?{number: number, heading: string, steps: string[]}} */ prompt) {
  const button = $("#confirm"), doubleTap = 600;
  $("#prompt").hidden = !prompt;
  if (!prompt || button.value === String(prompt.number)) return;
  write($("#prompt h2"), prompt.heading);
  $("#prompt ol").replaceChildren(...prompt.steps.map(step => make("li", "", step)));
  // The second tap of a double tap must not confirm work that nobody has read of.
  button.value = String(prompt.number);
  button.disabled = true;
  setTimeout(() => { button.disabled = false; }, doubleTap);
}

const has = {scene: -1, seen: 0};

async function catchUp() {
  const news = await get("news", {...has, results: results.count});
  if (news.layout !== plant.layout) setScene(await get("scene"));
  Object.assign(has, {scene: news.scene, seen: news.seen});
  addResults(news.results);
  showProgress(news);
  showPrompt(news.prompt);
  if (news.layout === plant.layout) showSignals(news);
  else has.scene = -1;
  showTiming();
  await showChecklist(news);
  if (news.ending && !news.more) await showEnding(news);
}

async function follow() {
  for (;;) {
    const reached = await catchUp().then(() => true, () => false), over = endingShown !== "";
    document.body.classList.toggle("lost", !reached && !over);
    $("#lost").hidden = reached || over;
    if (!reached && over) useCopies();
    await new Promise(resume => setTimeout(resume, !reached ? 1000 : over ? 400 : 100));
  }
}

$("#language").href = address("", {lang: lang === "de" ? "en" : "de"});
$("#stop").onclick = () => post("stop");
$("#confirm").onclick = () => post("confirm", {prompt: $("#confirm").value});
$("#speed").onclick = event => event.target.value && post("speed", {speed: event.target.value});
follow();
