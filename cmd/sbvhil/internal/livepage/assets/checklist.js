// The checks that only a person can make.

let checklistShown = "";

/** Fetches the list again when the site or an answer is new, and keeps what is being typed in the other items. */
async function showChecklist(/** @type {{layout: number, checks: number}} */ news) {
  const edition = `${news.layout} ${news.checks}`;
  if (edition === checklistShown) return;
  const {html, open} = await get("checklist"), fresh = make("div", "");
  checklistShown = edition;
  fresh.innerHTML = html;
  const sameItems = $("#items form")?.dataset.site === $("form", fresh)?.dataset.site && $("#items").children.length === fresh.children.length;
  if (sameItems) [...fresh.children].forEach((form, i) => $("p", $("#items").children[i]).replaceWith($("p", form)));
  else $("#items").replaceChildren(...fresh.children);
  $("#checklist").hidden = !$("#items form");
  write($("#unanswered"), `${open} ${words.open}`);
}

$("#items").onsubmit = async event => {
  event.preventDefault();
  const form = event.target, {site, item} = form.dataset, {note, reading} = form.elements;
  const refusal = await post("checklist", {site, item, note: note.value, answer: event.submitter?.value || reading.value});
  write($(".refusal", form), refusal);
  if (!refusal) form.reset();
};
