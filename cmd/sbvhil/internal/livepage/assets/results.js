// The results so far. Whatever did not pass stands first, and each opens with a tap.

const results = {
  count: 0,
  /** @type {Record<string, number>} */ tally: {},
  /** @type {number[]} */ problems: [],
  /** @type {Map<number, Promise<any>>} */ details: new Map(),
};

function addResults(/** @type {?{site: string, rule: string, case: string, verdict: string}[]} */ rows) {
  const mostPassesListed = 300;
  for (const row of rows ?? []) {
    const index = results.count++, button = make("button", ""), name = make("span", "");
    name.append(make("b", "", row.rule), ` ${row.case}`);
    button.append(make("span", `badge ${row.verdict}`, words[row.verdict]), name);
    button.title = row.site;
    button.onclick = () => openResult(index).catch(() => {});
    results.tally[row.verdict] = (results.tally[row.verdict] ?? 0) + 1;
    if (row.verdict === "pass") {
      $("#passes").prepend(button);
      $("#passes").children[mostPassesListed]?.remove();
    } else {
      results.problems.push(index);
      $("#problems").insertBefore(button, row.verdict === "fail" ? $("#problems > :not(:has(.fail))") : null);
    }
  }
  if (rows) {
    $("#failure").hidden = !results.tally.fail;
    write($("#failure"), `✗ ${results.tally.fail} ${words.fail}`);
    $("#tally").replaceChildren(...["fail", "inconclusive", "not-tested", "pass"].filter(verdict => results.tally[verdict])
      .map(verdict => make("span", `badge ${verdict}`, `${results.tally[verdict]} ${words[verdict]}`)));
  }
}

/** Keeps what it has fetched, so that a failure still opens when the command has ended. */
function detailsOf(/** @type {number} */ index) {
  if (!results.details.has(index)) {
    results.details.set(index, get(`results/${index}`).catch(error => {
      results.details.delete(index);
      throw error;
    }));
  }
  return results.details.get(index);
}

async function openResult(/** @type {number} */ index) {
  const {html, excerpt} = await detailsOf(index), canvas = $("#result canvas");
  $("#details").innerHTML = html;
  canvas.hidden = !excerpt?.signals;
  $("#result").showModal();
  if (canvas.hidden) return;
  const history = new Map();
  addChanges(history, excerpt.changes);
  drawTiming(canvas, history, excerpt, 0);
}

$("#failure").onclick = () => $("#problems button").click();
$("#dismiss").onclick = () => $("#result").close();
