// Marks, in its sheet, the path of the row that the address names. A row may
// stand in several places, so it has a key and no id.
"use strict";

function markRow() {
  const key = location.hash.slice(1);
  let first = null;
  for (const group of document.querySelectorAll(".sheet [data-keys]")) {
    const onPath = group.dataset.keys.split(" ").includes(key);
    group.classList.toggle("marked", onPath);
    if (onPath && group.classList.contains("row")) first ??= group;
  }
  first?.scrollIntoView({ block: "center", inline: "center" });
}

addEventListener("hashchange", markRow);
addEventListener("load", markRow);
// Following a link to the address that is already shown changes no hash.
addEventListener("click", (click) => {
  if (click.target.closest("a")?.href === location.href) setTimeout(markRow);
});
