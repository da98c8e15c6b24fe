// The drawing of an automaton, and the steps of one scan through it.

import { byId, reveal } from "./dom.js";

/** Graphviz's points become so many pixels. */
const SCALE = 0.9;

const EXTENTS = {
  Whole: ({ total }) => `${total} states`,
  Visited: ({ drawn, total }) => `Of ${total} states, the ${drawn} that this scan visits`,
  OwnRule: ({ drawn, total }) => `Too many of ${total} states are visited: these ${drawn} are the token's own rule`,
  VisitedInOwnRule: ({ drawn, total }) => `Of ${total} states, the ${drawn} that this scan visits in the token's own rule`,
};

let steps = [];
/** The SVG groups, by Graphviz's titles for them: `3` for a state, `3->5` for an arrow. */
let parts = new Map();

export const chosenStage = () => byId("stages").querySelector(":checked").value;

/** Shows no drawing, and says why. */
export function showNothing(why) {
  [steps, parts] = [[], new Map()];
  byId("drawing").replaceChildren();
  byId("extent").textContent = why;
  byId("step").max = 0;
  light();
}

/** Shows the `svg` of a `scan`, at the token's end. */
export function showScan(scan, svg) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (drawing.querySelector("parsererror")) return showNothing("The drawing could not be read");
  for (const side of ["width", "height"]) drawing.setAttribute(side, parseFloat(drawing.getAttribute(side)) * SCALE);
  parts = Map.groupBy(drawing.querySelectorAll(".node, .edge"), (it) => it.querySelector("title").textContent);
  steps = scan.steps;
  byId("drawing").replaceChildren(drawing);
  byId("extent").textContent = EXTENTS[scan.extent](scan);
  byId("step").max = Math.max(steps.length - 1, 0);
  byId("step").value = steps.findLastIndex((it) => !it.isPastToken);
  light();
}

/** Lights the path up to the slider's step. */
function light() {
  const index = byId("step").valueAsNumber;
  const partsOf = ({ states, arrows }) => [...states, ...arrows.map((it) => it.join("->"))].flatMap((it) => parts.get(`${it}`) ?? []);
  const step = steps[index];
  const [passed, active] = [steps.slice(0, index + 1), step ? [step] : []].map((it) => new Set(it.flatMap(partsOf)));
  for (const part of [...parts.values()].flat()) {
    part.classList.toggle("passed", passed.has(part));
    part.classList.toggle("active", active.has(part));
  }
  const where = ({ states }) => (states.length === 1 ? `state ${states[0]}` : `${states.length} states`);
  byId("read").value = step ? `after ${step.read}: ${where(step)}${step.isPastToken ? ", past the token" : ""}` : "";
  byId("back").ariaDisabled = index <= 0;
  byId("forward").ariaDisabled = index >= steps.length - 1;
  const state = byId("drawing").querySelector(".node.active");
  if (state) reveal(byId("drawing"), state);
}

byId("step").oninput = light;
for (const [id, change] of Object.entries({ back: -1, forward: 1 })) {
  byId(id).onclick = () => {
    byId("step").valueAsNumber += change;
    light();
  };
}
