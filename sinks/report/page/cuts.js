"use strict";

// Names are only ever read, compared and written as text, never as markup.
const firstRows = 7;
const moreRows = 100;

// Case and accents don't count in a search.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const count = (n) => n.toLocaleString("en");

// pageList shows a list a few rows at a time, and returns a function that filters it.
function pageList(list) {
  const rows = [...list.querySelector("tbody").rows];
  const nameCells = list.classList.contains("edges") ? 2 : 1;
  const footer = document.createElement("p");
  const status = footer.appendChild(document.createElement("span"));
  const more = footer.appendChild(document.createElement("button"));
  footer.className = "status";
  status.setAttribute("role", "status");
  more.textContent = "Show more";
  list.querySelector("table").after(footer);
  list.classList.add("paged");

  let names;
  let matches = rows;
  let limit = firstRows;
  function show() {
    const shown = new Set(matches.slice(0, limit));
    for (const row of rows) row.hidden = !shown.has(row);
    more.hidden = shown.size === matches.length;
    if (matches !== rows) {
      status.textContent = `${count(matches.length)} of ${count(rows.length)} match`;
    } else {
      status.textContent = more.hidden ? "" : `${count(shown.size)} of ${count(rows.length)}`;
    }
  }
  more.addEventListener("click", () => {
    const next = matches[limit];
    limit += moreRows;
    show();
    // The keyboard carries on from the first new row.
    next.tabIndex = -1;
    next.focus();
  });
  show();

  return (query) => {
    names ??= rows.map((row) => [...row.cells].slice(0, nameCells).map((cell) => fold(cell.textContent)));
    matches = query ? rows.filter((_, i) => names[i].some((name) => name.includes(query))) : rows;
    limit = firstRows;
    show();
  };
}

for (const cut of document.querySelectorAll(".cut")) {
  const filters = [...cut.querySelectorAll(".list")].map(pageList);
  const input = cut.querySelector("input");
  input.parentElement.hidden = false;
  input.addEventListener("input", () => {
    const query = fold(input.value.trim());
    for (const filter of filters) filter(query);
    for (const mark of cut.querySelectorAll(".drawing g")) {
      mark.classList.toggle("found", query !== "" && fold(mark.textContent).includes(query));
    }
    cut.classList.toggle("searching", cut.querySelector(".found") !== null);
  });
}
