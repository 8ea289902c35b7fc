// The end of the command. The page fetches the reports at once, because the command does not wait long for it.

let endingShown = "";
/** @type {Map<string, string>} */
const copies = new Map();
const documentLinks = [...document.querySelectorAll("[data-document]")];

async function showEnding(news) {
  const {verdict, rest, says, trouble, dir} = news.ending, edition = `${verdict} ${news.checks}`;
  $("#close").hidden = !news.lingering;
  if (edition === endingShown) return;
  if (!endingShown) window.scrollTo(0, 0);
  endingShown = edition;
  document.body.classList.add("ended");
  $("#items").inert = $("#language").hidden = false;
  $("#ending").className = `card ${verdict}`;
  $("#ending").hidden = $("#released").hidden = false;
  $("#now").hidden = $("#stop").hidden = true;
  $("#verdict").replaceChildren(verdict ? make("span", `badge ${verdict}`, words[verdict]) : words.ended);
  $("#rest").className = rest === "not-at-rest" ? "alarm" : rest;
  write($("#rest"), says);
  write($("#trouble"), trouble);
  write($("#dir"), dir);
  const mostProblemsKept = 50;
  await Promise.allSettled([...documentLinks.map(link => offer(link, dir)), ...results.problems.slice(0, mostProblemsKept).map(detailsOf)]);
  await post("delivered");
}

async function offer(/** @type {HTMLAnchorElement} */ link, /** @type {string} */ dir) {
  const name = link.dataset.document;
  link.hidden = !dir;
  if (!dir) return;
  link.href = address(name);
  const response = await fetch(link.href);
  link.hidden = !response.ok;
  if (response.ok) copies.set(name, URL.createObjectURL(await response.blob()));
}

/** Turns the links to the page's own copies, once nobody serves the reports. */
function useCopies() {
  endingShown = "from copies";
  for (const link of documentLinks) {
    link.hidden = !copies.has(link.dataset.document);
    link.href = copies.get(link.dataset.document) ?? "";
  }
  $("#items").inert = true;
  $("#close").hidden = $("#language").hidden = true;
}

$("#close").onclick = () => post("close");
