"use strict";
// The forms and keys that the pages share.

const boxesOf = (form) => all("[name=item]", form);
const outrightPoints = (form) => (form.elements.points?.value ?? JSON.parse(form.dataset.base).points).trim();
const isTyping = (target) => target.matches("textarea, select, input:not([type=checkbox])");

function showChoices(form) {
  const isOutright = outrightPoints(form) !== "";
  form.classList.toggle("is-outright", isOutright);
  for (const box of boxesOf(form)) box.disabled = isOutright;
  if (form.elements.adjustment) form.elements.adjustment.disabled = isOutright;
  const lines = form.elements.comment?.value.split("\n").map((line) => line.trim());
  for (const button of all(".reusable button", form)) button.setAttribute("aria-pressed", lines.includes(button.textContent));
}

function tick(box, given) {
  if (box.disabled) return;
  box.checked = given;
  box.dispatchEvent(new Event("change", { bubbles: true }));
}

// What the form shows, suggestions included, becomes the marker's decision.
function confirmForm(form, whole = true) {
  const boxes = boxesOf(form).filter((box) => !box.disabled);
  edit(form, { ticks: Object.fromEntries(boxes.map((box) => [box.value, box.checked])), confirm: whole });
}

function toggleComment(form, comment) {
  const field = form.elements.comment;
  const lines = field.value.trim() ? field.value.trim().split("\n") : [];
  const others = lines.filter((line) => line.trim() !== comment);
  field.value = (others.length < lines.length ? others : [...lines, comment]).join("\n");
  edit(form, { comment: field.value });
  showChoices(form);
}

for (const form of markingForms.values()) {
  showChoices(form);
  form.addEventListener("saved", () => showChoices(form));
  // A number is sent once it is finished: "2" on the way to "2,5" is no mark.
  form.addEventListener("input", ({ target }) => {
    if (target.name === "comment") edit(form, { comment: target.value }, TYPING_PAUSE_MS);
    showChoices(form);
  });
  form.addEventListener("change", ({ target }) => {
    if (target.name === "comment") save();
    else edit(form, target.name === "item" ? { ticks: { [target.value]: target.checked } } : { [target.name]: target.value });
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.querySelector(".reusable")?.addEventListener("mousedown", (event) => event.preventDefault()); // the field keeps the focus
  form.addEventListener("click", ({ target }) => {
    if (target.matches(".reusable *")) toggleComment(form, target.textContent);
    if (target.matches(".keep")) edit(form, { confirm: true });
    if (target.matches(".force")) edit(form, { force: true });
    if (target.matches(".discard")) {
      keep(placeOf(form.dataset), null);
      location.reload();
    }
  });
}

for (const form of all("form.action")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const button = form.querySelector("[type=submit]");
    if (button.disabled) return;
    const value = (field) => (field.type === "checkbox" ? field.checked : field.value);
    const fields = Object.fromEntries(all("[name]", form).map((field) => [field.name, value(field)]));
    button.disabled = true;
    if (await save()) {
      showStatus("working");
      const { problem } = await post(form.dataset.url, fields);
      form.querySelector(".problem").textContent = problem ?? "";
      if (problem) showStatus("unsaved");
      else if (await save()) return location.reload();
    }
    button.disabled = false;
  });
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target], [href^='#'])");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    leaveFor(link.href);
  }
  if (event.detail) event.target.closest("button, summary")?.blur(); // so that Enter does not press it again
});

// By its place on the keyboard, since the digits of a French one need Shift.
function itemKey(event) {
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(event.code)?.[1];
  return digit && (event.altKey ? "Alt+" : "") + digit;
}

// `actionFor` gives what a key does on the page. It is not asked while the marker types in a field.
function listenToKeys(actionFor, confirmAll) {
  function chosen(event) {
    const { key, target } = event;
    const marking = target.closest("form.marking");
    if (event.ctrlKey || event.metaKey) return key === "Enter" && confirmAll;
    if (isTyping(target)) {
      if (key === "Escape" || (key === "Enter" && marking && target.matches("input"))) return () => target.blur();
      const line = event.altKey && marking?.querySelector(`.reusable [data-key="${itemKey(event)?.at(-1)}"]`);
      return line && (() => line.click());
    }
    if (target.closest("form.action")) return null;
    if (key === "Enter") return !target.matches("a, button, summary") && confirmAll;
    return (!event.altKey || itemKey(event)) && actionFor(event);
  }
  document.addEventListener("keydown", (event) => {
    const action = chosen(event);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat) action();
  });
}
