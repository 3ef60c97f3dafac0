// Steps through a chart. The address holds the index of the present event, so
// that a step can be linked to, and is found again on the way back from a sheet.
"use strict";

const byId = (id) => document.getElementById(id);
const { lifelines, events } = JSON.parse(byId("script").textContent);

let stops = []; // the events that the visible chart draws: {index, group}
let position = 0; // in stops

// Strings become text nodes, never markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const instanceOf = (event) => JSON.stringify([event.from, event.fired.actor, event.fired.machine]);

function showRows(transitions) {
  const cards = transitions.map(({ from, fired }) => {
    const name = element(fired.link ? "a" : "span", "", `${fired.state}, ${fired.input}`);
    if (fired.link) name.href = fired.link;
    const end = fired.answer !== "consume" ? fired.answer : fired.next === fired.state ? "stays" : `→ ${fired.next}`;
    return element("div", "fired",
      element("div", "aside", `${from} · ${fired.machine}`, element("span", "source", fired.source ?? "")),
      element("div", "", name, fired.condition ? ` [${fired.condition}]` : ""),
      element("ul", "", ...(fired.steps ?? []).map((step) => element("li", "", step))),
      element("b", "", end),
      ...(fired.notes ?? []).map((note) => element("div", "aside", note)));
  });
  byId("fired").replaceChildren(...(cards.length ? cards : [element("p", "aside", "None.")]));
}

// A machine is listed from its first transition until the step that stops it.
function showStates(past, recent) {
  const latest = new Map(past.filter((event) => event.fired).map((event) => [instanceOf(event), event]));
  const shown = [...latest.values()].filter((event) => event.fired.next !== "stop" || recent.includes(event));
  const table = element("table", "");
  for (const lifeline of lifelines) {
    const here = shown.filter((event) => event.from === lifeline);
    if (here.length) table.append(element("tr", "", Object.assign(element("th", "", lifeline), { colSpan: 2 })));
    for (const event of here) {
      const { machine, actor, next } = event.fired;
      table.append(element("tr", recent.includes(event) ? "recent" : "",
        element("td", "", machine, " ", element("small", "", `${actor} `.startsWith(`${machine} `) ? actor.slice(machine.length) : actor)),
        element("td", "", next)));
    }
  }
  byId("states").replaceChildren(shown.length ? table : element("p", "aside", "No machine runs."));
}

function go(wanted) {
  if (!stops.length) return;
  document.querySelector(".event.present")?.classList.remove("present");
  position = Math.max(0, Math.min(stops.length - 1, wanted));
  const { index, group } = stops[position];
  const event = events[index];
  const atEnd = position === stops.length - 1;
  // A step takes in the transitions that the chart leaves out before it; the last takes the rest too.
  const past = atEnd ? events : events.slice(0, index + 1);
  const recent = past.slice(position ? stops[position - 1].index + 1 : 0).filter((e) => e.fired);

  group.classList.add("present");
  group.scrollIntoView({ block: "nearest" });
  history.replaceState(null, "", `#${index}`);
  byId("position").value = `${position + 1} of ${stops.length}`;
  byId("first").disabled = byId("back").disabled = position === 0;
  byId("last").disabled = byId("next").disabled = atEnd;
  const where = event.to ? `${event.from} → ${event.to}` : event.from;
  byId("event").replaceChildren(
    element("span", "aside", [event.at, where].filter(Boolean).join(" · ")),
    element("b", "", event.text ?? (event.fired ? `${event.fired.machine}: ${event.fired.input}` : "")));
  byId("fired-heading").textContent = byId("detailed").checked ? "Row that fired" : "Rows that fired since the step before";
  showRows(recent);
  showStates(past, recent);
}

// Shows the chart that the checkbox asks for, at the first event from index on.
function choose(index) {
  const detailed = byId("detailed").checked;
  byId("messages").hidden = detailed;
  byId("transitions").hidden = !detailed;
  const groups = byId(detailed ? "transitions" : "messages").querySelectorAll(".event");
  stops = [...groups].map((group) => ({ index: Number(group.dataset.keys), group }));
  const found = stops.findIndex((stop) => stop.index >= index);
  go(found < 0 ? stops.length - 1 : found);
}

function followAddress() {
  const index = Number(location.hash.slice(1)) || 0;
  if (location.hash && events[index]?.fired) byId("detailed").checked = true;
  choose(index);
}

const moves = {
  first: () => go(0),
  back: () => go(position - 1),
  next: () => go(position + 1),
  last: () => go(stops.length - 1),
};
const keys = { Home: "first", ArrowLeft: "back", ArrowUp: "back", ArrowRight: "next", ArrowDown: "next", End: "last" };

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
byId("detailed").addEventListener("change", () => choose(stops[position]?.index ?? 0));
addEventListener("hashchange", followAddress);
addEventListener("keydown", (press) => {
  if (!keys[press.key] || press.altKey || press.ctrlKey || press.metaKey) return;
  press.preventDefault();
  moves[keys[press.key]]();
});
addEventListener("click", (click) => {
  const group = click.target.closest?.(".event");
  if (group) go(stops.findIndex((stop) => stop.group === group));
});
followAddress();
