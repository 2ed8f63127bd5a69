"use strict";
const table = document.querySelector("#teams table");
const search = document.querySelector("#search");
const rows = [...table.tBodies[0].rows];

// "zoe" finds "Zoé", and a typed apostrophe finds a typographic one.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();
const searched = new Map(
  rows.map((row) => [row, fold(`${row.dataset.search} ${row.cells[0].textContent} ${row.lastElementChild.textContent}`)]),
);

function filter() {
  const terms = fold(search.value).split(/\s+/).filter(Boolean);
  for (const row of rows) row.hidden = !terms.every((term) => searched.get(row).includes(term));
  const shown = rows.filter((row) => !row.hidden).length;
  document.querySelector("#teams output").value = terms.length ? `${shown} / ${rows.length}` : "";
}

const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

function sortBy(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const cell = (row) => row.cells[header.cellIndex];
  const compare = header.classList.contains("number")
    ? (a, b) => cell(a).dataset.value - cell(b).dataset.value
    : (a, b) => collator.compare(cell(a).textContent, cell(b).textContent);
  table.tBodies[0].replaceChildren();
  for (const row of [...rows].sort((a, b) => sign * compare(a, b))) table.tBodies[0].append(row);
}

search.addEventListener("input", filter);
for (const header of table.tHead.rows[0].cells) header.addEventListener("click", () => sortBy(header));
for (const link of document.querySelectorAll("a[data-search]")) {
  link.addEventListener("click", () => {
    search.value = link.dataset.search;
    filter();
  });
}
// Coming back from a report, the browser restores what was typed.
addEventListener("pageshow", filter);
