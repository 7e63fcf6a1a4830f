"use strict";

// Each paper's scorecard has its own filters.
for (const form of document.querySelectorAll(".claims form")) {
  const { grade, kind, text, shown } = form.elements;
  const rows = [...form.parentElement.querySelectorAll("tbody tr")];
  const filter = () => {
    for (const row of rows) {
      row.hidden =
        (grade.value !== "" && row.dataset.grade !== grade.value) ||
        (kind.value !== "" && row.dataset.kind !== kind.value) ||
        !row.textContent.toLowerCase().includes(text.value.toLowerCase());
    }
    shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} claims`;
  };
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
}

// A link unfolds what it leads to, and clears any filter that would hide it.
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  if (target.hidden) {
    const form = target.closest(".claims").querySelector("form");
    form.reset();
    form.dispatchEvent(new Event("input"));
  }
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  target.scrollIntoView();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link) reveal(link.hash);
});
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);
