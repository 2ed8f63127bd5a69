"use strict";
// The gallery. Keys act on the teams that are selected, or else on the current one.

const tiles = all(".tile");
const confirmButton = document.getElementById("confirm");
const pickOf = (tile) => tile.querySelector(".pick");
let current;

function targets() {
  const picked = tiles.filter((tile) => pickOf(tile).checked);
  return picked.length ? picked : [current];
}

const targetForms = () => targets().flatMap((tile) => all("form", tile));
const showCount = () => document.getElementById("count").replaceChildren(targets().length);

function moveTo(tile, scroll = true) {
  if (!tile) return;
  current?.classList.remove("current");
  (current = tile).classList.add("current");
  if (scroll) tile.scrollIntoView({ block: "nearest" });
}

async function confirmTargets() {
  const rank = tiles.indexOf(targets().at(-1));
  for (const form of targetForms()) confirmForm(form, confirmButton.dataset.whole === "True");
  for (const box of all(".pick, .pick-all")) box.checked = false;
  showCount();
  moveTo(tiles[rank + 1]);
  await leaveFor(null);
}

function actionFor(event) {
  const boxes = targetForms().flatMap(boxesOf).filter((box) => box.dataset.key === itemKey(event) && !box.disabled);
  const given = boxes.some((box) => !box.checked);
  if (boxes.length) return () => boxes.forEach((box) => tick(box, given));
  const step = { arrowright: 1, n: 1, arrowleft: -1, p: -1 }[event.key.toLowerCase()];
  if (step) return () => moveTo(tiles[tiles.indexOf(current) + step]);
  if (event.key === " " && event.target === document.body) return () => pickOf(current).click();
  return event.key.toLowerCase() === "a" && (() => current.closest(".group").querySelector(".pick-all").click());
}

document.addEventListener("click", ({ target, detail }) => {
  moveTo(target.closest(".tile"), false);
  if (target.matches(".pick-all")) for (const box of all(".pick", target.closest(".group"))) box.checked = target.checked;
  if (target.matches(".pictures img")) target.closest(".tile").classList.toggle("enlarged");
  if (detail && target.matches("[type=checkbox]")) target.blur();
  showCount();
});
document.getElementById("criterion").addEventListener("change", ({ target }) => leaveFor(target.value));
if (tiles.length) {
  confirmButton.addEventListener("click", confirmTargets);
  listenToKeys(actionFor, confirmTargets);
  moveTo(tiles.find((tile) => tile.querySelector(".undecided")) ?? tiles[0]);
}
