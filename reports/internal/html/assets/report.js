// The page: opening cases, following links, filtering and printing.

const sites = [...document.querySelectorAll(".site")], filters = document.getElementById("filters");
const diagramOf = row => row.nextElementSibling?.className === "diagram" ? row.nextElementSibling : null;

function toggleDiagram(row) {
  const open = diagramOf(row);
  row.querySelector("button").ariaExpanded = !open;
  if (open) return open.remove();
  const holder = Object.assign(document.createElement("tr"), {className: "diagram"});
  row.after(holder);
  new Viewer(element(element(holder, "td", {colSpan: 6}), "figure"), row.id.slice("case-".length));
}

function applyFilters() {
  const chosen = new FormData(filters), verdicts = chosen.getAll("verdict"), text = chosen.get("text").trim().toLowerCase();
  const has = node => !text || node.textContent.toLowerCase().includes(text);
  let shown = 0, all = 0;
  for (const site of sites) {
    const before = shown, wanted = ["", site.id].includes(chosen.get("site"));
    for (const rule of site.querySelector(".cases").tBodies) {
      const rows = [...rule.querySelectorAll("[data-verdict]")];
      for (const row of rows) {
        row.hidden = !(wanted && verdicts.includes(row.dataset.verdict) && (has(rule.rows[0]) || has(row)));
        if (diagramOf(row)) diagramOf(row).hidden = row.hidden;
        shown += !row.hidden;
      }
      all += rows.length;
      rule.hidden = rows.every(row => row.hidden);
    }
    site.hidden = !wanted || shown === before && site.querySelector("[data-verdict]") !== null;
  }
  const comfortable = 500; // rows that a browser lays out at once without a pause
  if (shown < all && shown <= comfortable) for (const site of sites) site.open = !site.hidden;
  const notice = document.getElementById("filtered");
  notice.hidden = shown === all;
  notice.lastChild.textContent = `${shown} / ${all}`;
}

function followLink() {
  const row = /^#case-\d+$/.test(location.hash) && document.querySelector(location.hash);
  if (!row) return;
  if (row.hidden) { filters.reset(); applyFilters(); }
  row.closest(".site").open = true;
  if (row.querySelector("button") && !diagramOf(row)) toggleDiagram(row);
  row.scrollIntoView();
}

document.getElementById("results").addEventListener("click", ({target}) => {
  if (target.matches("td > button")) toggleDiagram(target.closest("tr"));
});
filters.hidden = false;
filters.oninput = applyFilters;
filters.onsubmit = event => event.preventDefault();
addEventListener("hashchange", followLink);
addEventListener("beforeprint", () => {
  const closed = sites.filter(site => !site.open);
  for (const site of closed) site.open = true;
  addEventListener("afterprint", () => { for (const site of closed) site.open = false; }, {once: true});
});
for (const figure of document.querySelectorAll("figure[data-case]")) new Viewer(figure, figure.dataset.case, figure.dataset.finding);
followLink();
