"use strict";
// Sends each change to the server, in order, and never lets an unsaved one pass unnoticed.

const TYPING_PAUSE_MS = 500;
const RETRY_MS = 3000;
const page = document.body.dataset;
const unsaved = new Map(); // form -> the number of its latest edit
let edits = 0;
let timer;
let queue = Promise.resolve();

function showStatus(state) {
  const status = document.getElementById("status");
  status.textContent = page[state];
  status.className = state;
}

function showFigures(figures) {
  document.getElementById("score").textContent = figures.score;
  document.getElementById("progress").textContent = figures.progress;
  document.getElementById("done").value = figures.done;
  for (const row of document.querySelectorAll(".automatic")) {
    const task = figures.tasks[row.dataset.task];
    row.querySelector("summary .points").textContent = task.points;
    Object.assign(row.querySelector("summary .state"), { className: `state ${task.state}`, textContent: task.label });
  }
}

// Resolves to "saved", "refused", or "later" when the same request may succeed in a moment.
async function post(form, action, fields) {
  const problem = form.querySelector(".problem");
  try {
    const response = await fetch(`${page.url}/${action}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ task: form.dataset.task, seen: page.seen, ...fields }),
    });
    problem.textContent = response.ok ? "" : await response.text();
    if (!response.ok) return response.status >= 500 ? "later" : "refused";
    showFigures(await response.json());
    return "saved";
  } catch {
    problem.textContent = page.offline;
    return "later";
  }
}

async function saveEach() {
  let failed = false;
  for (const [form, edit] of [...unsaved]) {
    const outcome = await post(form, "mark", { points: form.elements.points.value, comment: form.elements.comment.value });
    if (outcome === "saved") {
      if (unsaved.get(form) === edit) unsaved.delete(form);
      form.querySelectorAll(".stale").forEach((warning) => warning.remove());
    } else {
      failed = true;
      if (outcome === "later") saveIn(RETRY_MS);
    }
    showStatus(failed ? "unsaved" : unsaved.size ? "saving" : "saved");
  }
}

// Resolves to whether nothing is left unsaved.
async function save() {
  clearTimeout(timer);
  await (queue = queue.then(saveEach));
  return unsaved.size === 0;
}

function saveIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

function edited(form, delay = TYPING_PAUSE_MS) {
  unsaved.set(form, ++edits);
  showStatus("saving");
  saveIn(delay);
}

async function leaveFor(url) {
  if (await save()) {
    if (url) location.assign(url);
    return;
  }
  const [form] = unsaved.keys();
  form.closest("details")?.setAttribute("open", "");
  form.scrollIntoView({ block: "nearest" });
}

async function regrade(form) {
  if (!(await save())) return;
  const fields = { ...Object.fromEntries(new FormData(form)), absent: form.elements.absent.checked };
  const button = form.querySelector("[type=submit]");
  button.disabled = true;
  showStatus("regrading");
  if ((await post(form, "binding", fields)) === "saved") {
    if (await save()) location.reload();
  } else {
    showStatus("unsaved");
  }
  button.disabled = false;
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size) {
    save();
    event.preventDefault();
  }
});
