"use strict";
// The page of one team.

const addressOf = (id) => document.getElementById(id).getAttribute("href");
const ownForms = all("form.mine");
const tabs = all("#tabs button");
const tabOf = (pane) => tabs.find((tab) => tab.dataset.pane === pane);

async function showPane(tab) {
  for (const other of tabs) other.setAttribute("aria-pressed", other === tab);
  for (const pane of all(".pane")) pane.hidden = pane.id !== tab.dataset.pane;
  const frame = document.querySelector("#document iframe");
  if (tab.dataset.source && frame.getAttribute("src") !== tab.dataset.source) frame.src = tab.dataset.source;
  const key = document.getElementById("key");
  if (!key.hidden && !key.children.length) key.innerHTML = await (await fetch(`${page.root}key`)).text();
}

function showPreview() {
  const number = (text) => Number(text.replace(",", ".").replace("−", "-")) || 0;
  let [sum, most] = [0, 0];
  for (const form of ownForms) {
    const ticked = boxesOf(form).filter((box) => box.checked);
    const items = ticked.reduce((total, box) => total + Number(box.dataset.points), number(form.elements.adjustment.value));
    sum += Math.min(Math.max(outrightPoints(form) ? number(outrightPoints(form)) : items, 0), Number(form.dataset.most));
    most += Number(form.dataset.most);
  }
  const shown = (value) => value.toLocaleString(document.documentElement.lang, { maximumFractionDigits: 2 });
  document.getElementById("preview")?.replaceChildren(`${shown(sum)} / ${shown(most)}`);
}

// Nobody confirms criteria that a more pressing question has kept off the screen.
let hasShownAll = false;
function isOffScreen(items) {
  const { top, height } = items.getBoundingClientRect();
  return items.querySelector(".undecided input:enabled") && top + height / 2 > innerHeight - 40;
}

function confirmTeam() {
  document.activeElement.blur();
  const unseen = !hasShownAll && all("form.mine .items").findLast(isOffScreen);
  hasShownAll = true;
  if (unseen) return unseen.scrollIntoView({ block: "nearest" });
  for (const form of ownForms) confirmForm(form);
  hurryTo(() => addressOf("next_open"));
}

function actionFor(event) {
  const box = ownForms.flatMap(boxesOf).find((one) => one.dataset.key === itemKey(event));
  if (box) return () => tick(box, !box.checked);
  const onward = (id) => () => leaveFor(addressOf(id));
  return {
    n: onward("next"),
    p: onward("previous"),
    u: onward("next_open"),
    c: () => ownForms[0]?.elements.comment.focus(),
    k: () => showPane(tabOf(document.getElementById("key").hidden ? "key" : "hand-in")),
  }[event.key.toLowerCase()];
}

// Accepting is an override with the computed points: on each open task, or else on the first.
document.getElementById("accept")?.addEventListener("click", ({ target }) => {
  const rows = all(".automatic");
  const open = rows.filter((row) => row.querySelector("summary .needs_review"));
  for (const row of open.length ? open : rows.slice(0, 1)) {
    const form = row.querySelector("form.marking");
    const points = (form.elements.points.value ||= row.dataset.computed);
    edit(form, { points, comment: (form.elements.comment.value ||= target.dataset.reason) });
  }
  target.parentElement.remove();
});

document.addEventListener("click", ({ target }) => {
  const anchor = target.closest("a[href^='#']");
  const pane = anchor && document.getElementById(anchor.hash.slice(1))?.closest(".pane");
  if (pane) showPane(tabOf(pane.id));
  if (target.matches(".figures img")) target.closest("figure").classList.toggle("enlarged");
  if (target.matches(".finding")) target.classList.toggle("unfolded");
  if (target.matches(".roles button")) {
    const field = target.form.elements[target.parentElement.dataset.field];
    field.value += (field.value.trim() ? " ; " : "") + target.textContent;
  }
});

// A change that would lower an exported mark brings up the question, which the server draws.
document.addEventListener("saved", ({ detail }) => {
  document.getElementById("score").textContent = detail.score;
  showPreview();
  if (detail.held !== page.held) queue.then(() => { if (!unsaved.size && !isTyping(document.activeElement)) location.reload(); });
});

for (const tab of tabs) tab.addEventListener("click", () => showPane(tab));
for (const kind of ["input", "change"]) document.addEventListener(kind, showPreview);
document.getElementById("teams").addEventListener("change", ({ target }) => leaveFor(target.value));
document.getElementById("confirm")?.addEventListener("click", confirmTeam);
listenToKeys(actionFor, confirmTeam);
showPreview();
const firstPdf = tabs.find((tab) => tab.dataset.source);
if (firstPdf && document.getElementById("hand-in").dataset.empty === "True") showPane(firstPdf);
