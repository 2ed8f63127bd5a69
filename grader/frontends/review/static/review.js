"use strict";
// The page's controls and keys. Saving is in saving.js.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const follow = (id) => leaveFor(document.getElementById(id).getAttribute("href"));
const manualFields = all(".manual [name=points]");
const tabs = all("#tabs button");

function showPane(tab) {
  for (const other of tabs) other.setAttribute("aria-pressed", other === tab);
  for (const pane of all(".pane")) pane.hidden = pane.id !== tab.dataset.pane;
  const frame = document.querySelector("#document iframe");
  if (tab.dataset.source && frame.getAttribute("src") !== tab.dataset.source) frame.src = tab.dataset.source;
}

function showChoices(form) {
  const points = form.elements.points.value.trim().replace(",", ".");
  const lines = form.elements.comment.value.split("\n").map((line) => line.trim());
  for (const button of all(".quick", form)) button.setAttribute("aria-pressed", button.textContent.replace(",", ".") === points);
  for (const button of all(".reusable button", form)) button.setAttribute("aria-pressed", lines.includes(button.textContent));
}

function toggleComment(form, comment) {
  const field = form.elements.comment;
  const lines = field.value.trim() ? field.value.trim().split("\n") : [];
  const others = lines.filter((line) => line.trim() !== comment);
  field.value = (others.length < lines.length ? others : [...lines, comment]).join("\n");
}

for (const form of all("form.marking")) {
  showChoices(form);
  form.addEventListener("input", () => { showChoices(form); edited(form); });
  form.addEventListener("change", () => save());
  form.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    if (target.matches(".quick")) form.elements.points.value = target.textContent;
    if (target.matches(".reusable *")) toggleComment(form, target.textContent);
    showChoices(form);
    edited(form, 0);
    form.elements.points.focus({ preventScroll: true });
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const rank = manualFields.indexOf(form.elements.points);
    if (rank < 0) form.elements.comment.focus();
    else if (manualFields[rank + 1]) manualFields[rank + 1].focus();
    else follow("next");
  });
  form.elements.points.addEventListener("focus", ({ target }) => target.select());
}

for (const form of all("form.binding")) {
  form.addEventListener("submit", (event) => { event.preventDefault(); regrade(form); });
  for (const button of all(".roles button", form)) {
    const field = form.elements[button.parentElement.dataset.field];
    button.addEventListener("click", () => { field.value += (field.value.trim() ? ", " : "") + button.textContent; });
  }
}

// Accepting is an override with the computed points: on each open task, or else on the first.
document.getElementById("accept")?.addEventListener("click", ({ target }) => {
  const rows = all(".automatic");
  const open = rows.filter((row) => row.querySelector("summary .needs_review"));
  for (const row of open.length ? open : rows.slice(0, 1)) {
    const form = row.querySelector("form.marking");
    form.elements.points.value ||= row.dataset.computed;
    form.elements.comment.value ||= target.dataset.reason;
    edited(form, 0);
  }
  target.parentElement.remove();
});

for (const tab of tabs) tab.addEventListener("click", () => showPane(tab));
document.getElementById("teams").addEventListener("change", ({ target }) => leaveFor(target.value));

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]");
  if (link?.matches("#bar .button")) {
    event.preventDefault();
    follow(link.id);
  } else if (link?.getAttribute("href").startsWith("#")) {
    const pane = document.getElementById(link.hash.slice(1))?.closest(".pane");
    if (pane) showPane(tabs.find((tab) => tab.dataset.pane === pane.id));
  } else if (event.target.matches(".figures img")) {
    event.target.closest("figure").classList.toggle("enlarged");
  }
});

function actionFor(event) {
  const { key, target } = event;
  const command = event.ctrlKey || event.metaKey;
  if (key === "Enter" && command) return () => follow(event.shiftKey ? "previous" : "next");
  if (command) return null;
  if (event.altKey) {
    const comment = target.closest("form.marking")?.querySelector(`[data-key="${event.code.replace("Digit", "") || 0}"]`);
    return comment && (() => comment.click());
  }
  const pages = { PageDown: 1, PageUp: -1 }[key];
  if (pages) return () => scrollBy(0, pages * 0.8 * innerHeight);
  if (target.matches("textarea, select, .binding input")) return null;
  const link = { n: "next", p: "previous", u: "next_open" }[key.toLowerCase()];
  return link && (() => follow(link));
}

document.addEventListener("keydown", (event) => {
  const action = actionFor(event);
  if (action) {
    event.preventDefault();
    if (!event.repeat || event.key.startsWith("Page")) action();
  }
});

const firstPdf = tabs.find((tab) => tab.dataset.source);
if (firstPdf && document.getElementById("hand-in").dataset.empty === "True") showPane(firstPdf);
(manualFields.find((field) => !field.value) ?? manualFields[0])?.focus({ preventScroll: true });
