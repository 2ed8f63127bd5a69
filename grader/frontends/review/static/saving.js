"use strict";
// Sends each change to the server, in order, and never lets an unsaved one pass unnoticed.
// Until it is saved, a change also lies in the browser's storage, where the next page finds it.

const TYPING_PAUSE_MS = 500;
const RETRY_MS = 3000;
const TYPED = ["points", "adjustment", "comment"];
const page = document.body.dataset;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const placeOf = ({ team, task }) => JSON.stringify([team, task]);
const markingForms = new Map(all("form.marking").map((form) => [placeOf(form.dataset), form]));
const unsaved = new Map(); // place -> change
const drafts = `optigrade ${page.folder} `;
const ownDrafts = `${drafts}${Math.random()} `;
let timer;
let hasStorage = true;
let isHandingOver = false;
let queue = Promise.resolve();

function showStatus(state) {
  Object.assign(document.getElementById("status"), { textContent: page[state], className: state });
}

function keep(place, change) {
  if (change) unsaved.set(place, change);
  else unsaved.delete(place);
  try {
    if (change) localStorage.setItem(ownDrafts + place, JSON.stringify(change));
    else localStorage.removeItem(ownDrafts + place);
  } catch {
    hasStorage = false;
  }
}

function edit(form, fields, delay = 0) {
  const { team, task, seen, base } = form.dataset;
  const place = placeOf(form.dataset);
  const before = unsaved.get(place) ?? { team, task, seen, base: JSON.parse(base), ticks: {} };
  keep(place, { ...before, ...fields, ticks: { ...before.ticks, ...fields.ticks } });
  showStatus("saving");
  saveIn(delay);
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

// Resolves to whether nothing on this page is left unsaved.
async function save() {
  clearTimeout(timer);
  await (queue = queue.then(saveAll));
  return ![...unsaved.keys()].some((place) => markingForms.has(place));
}

// Resolves to the answer, or to the problem.
async function post(url, body) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(url, { method: "POST", headers, body: JSON.stringify(body) });
    if (response.ok) return { answer: await response.json() };
    return { problem: response.status === 403 ? page.restarted : await response.text() };
  } catch {
    return { problem: page.offline };
  }
}

async function saveAll() {
  const sent = [...unsaved];
  if (!sent.length) return;
  const { answer, problem } = await post(`${page.root}marks?from=${encodeURIComponent(page.team)}`, sent.map(([, change]) => change));
  const outcomes = answer?.answers ?? sent.map(() => ({ problem }));
  document.getElementById("elsewhere").replaceChildren();
  sent.forEach(([place, change], rank) => settle(place, change, outcomes[rank]));
  document.getElementById("elsewhere").hidden = !document.getElementById("elsewhere").children.length;
  showStatus(outcomes.some((outcome) => outcome.problem) ? "unsaved" : unsaved.size ? "saving" : "saved");
  if (!answer) return saveIn(RETRY_MS);
  document.getElementById("progress").textContent = answer.progress.text;
  document.getElementById("done").value = answer.progress.done;
  const onward = document.getElementById("next_open");
  if (answer.next_open) onward?.setAttribute("href", answer.next_open);
  else onward?.removeAttribute("href");
}

function settle(place, change, outcome) {
  const form = markingForms.get(place);
  if (!form) return outcome.problem ? tellOfDraft(place, change, outcome.problem) : keep(place, null);
  form.querySelector(".trouble").hidden = !outcome.problem;
  form.querySelector(".problem").textContent = outcome.problem ?? "";
  form.querySelector(".force").hidden = !outcome.can_force;
  if (outcome.problem) return;
  const later = unsaved.get(place) === change ? null : unsaved.get(place);
  showSaved(form, change, later, outcome);
  keep(place, later && { ...later, force: false, base: JSON.parse(form.dataset.base) });
}

function tellOfDraft(place, change, problem) {
  const link = Object.assign(document.createElement("a"), { textContent: change.team });
  link.href = `${page.root}teams/${encodeURIComponent(change.team)}`;
  const drop = Object.assign(document.createElement("button"), { textContent: "✕" });
  const line = document.createElement("p");
  line.append(`${page.unsaved_elsewhere} `, link, ` · ${change.comment ?? ""} · ${problem} `, drop);
  drop.addEventListener("click", () => { keep(place, null); line.remove(); });
  document.getElementById("elsewhere").append(line);
}

// A field that is being edited keeps its old base, so that a change made elsewhere is still noticed.
function showSaved(form, change, later, outcome) {
  const base = JSON.parse(form.dataset.base);
  const { saved } = outcome;
  for (const name of TYPED) {
    const field = form.elements[name];
    const untouched = !field || (field.value.trim() === base[name] && !(name in (later ?? change)));
    if (untouched && field && saved[name] !== base[name]) field.value = saved[name];
    if (untouched || name in change) base[name] = saved[name];
  }
  for (const box of all("[name=item]", form)) {
    const decided = saved.ticks[box.value] ?? (outcome.state === "pending" ? null : false);
    if (later && box.value in later.ticks) continue;
    if (decided !== null) box.checked = decided;
    box.closest(".item").classList.toggle("undecided", decided === null);
  }
  form.dataset.base = JSON.stringify({ ...base, ticks: saved.ticks });
  if (!outcome.stale) form.querySelector(".stale")?.remove();
  for (const figures of all(".figures-of").filter((one) => placeOf(one.dataset) === placeOf(change))) {
    figures.querySelector(".points").textContent = outcome.points;
    Object.assign(figures.querySelector(".state"), { className: `state ${outcome.state}`, textContent: outcome.label });
  }
  form.dispatchEvent(new CustomEvent("saved", { detail: outcome, bubbles: true }));
}

// Takes over what a closed page, or one whose server stopped, could not save.
function resumeDrafts() {
  let keys = [];
  try {
    keys = Object.keys(localStorage).filter((key) => key.startsWith(drafts));
  } catch { /* No storage, so no draft. */ }
  for (const key of keys) {
    const change = JSON.parse(localStorage.getItem(key));
    if (!change || unsaved.has(placeOf(change))) continue;
    localStorage.removeItem(key);
    keep(placeOf(change), change);
    const form = markingForms.get(placeOf(change));
    for (const name of TYPED) if (form?.elements[name] && name in change) form.elements[name].value = change[name];
    for (const box of form ? all("[name=item]", form) : []) box.checked = change.ticks[box.value] ?? box.checked;
  }
  if (unsaved.size) {
    showStatus("saving");
    save();
  }
}

async function leaveFor(url) {
  document.activeElement.blur();
  if (await save()) {
    if (url) location.assign(url);
    return;
  }
  const form = [...unsaved.keys()].map((place) => markingForms.get(place)).find(Boolean);
  form.closest("details")?.setAttribute("open", "");
  form.scrollIntoView({ block: "nearest" });
}

// Shows the next page at once, and leaves the saving to it. What was typed may be refused, so it is waited for.
async function hurryTo(address) {
  clearTimeout(timer);
  await queue;
  const isPlain = [...unsaved.values()].every((change) => TYPED.every((name) => !(name in change)));
  if (!(address() && hasStorage && isPlain) || document.querySelector(".trouble:not([hidden])")) return leaveFor(address());
  isHandingOver = true;
  location.assign(address());
}

addEventListener("beforeunload", (event) => {
  document.activeElement.blur();
  const isSaving = document.getElementById("status").className === "saving";
  if (!isHandingOver && (isSaving || [...unsaved.keys()].some((place) => markingForms.has(place)))) {
    save();
    event.preventDefault();
  }
});

// A page brought back by the Back button would show marks as they were.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
resumeDrafts();
