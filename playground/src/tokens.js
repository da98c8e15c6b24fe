// The table of tokens, and the account of why one won.

import { byId, element, reveal } from "./dom.js";

/** The table has this many rows at most, around the chosen token. */
const ROWS = 400;

/** Gives each item its index, its class of style, and a hue for its kind. */
export function withLooks(items) {
  const hues = new Map();
  return items.map((item, index) => {
    const look = item.error ? "fault" : item.isSkip ? "skip" : "token";
    // By the golden angle, so that kinds which come together differ most.
    // Red is left for errors.
    if (look === "token" && !hues.has(item.kind)) hues.set(item.kind, 30 + (Math.round(170 + hues.size * 106.9) % 280));
    return { ...item, index, look, hue: hues.get(item.kind) ?? 0 };
  });
}

/** Lists the `items` but for skips. `choose` is given the index of the one that the user picks. */
export function showTable(items, chosen, choose) {
  const listed = items.filter((it) => !it.isSkip);
  const errors = listed.filter((it) => it.error).length;
  const place = listed.findLastIndex((it) => it.index <= chosen);
  const first = Math.max(0, Math.min(place - ROWS / 2, listed.length - ROWS));
  const shown = listed.slice(first, first + ROWS);
  const part = shown.length < listed.length ? `; ${first + 1} to ${first + shown.length} are shown` : "";
  byId("token-count").textContent = `${listed.length}${errors ? `, with ${errors} in error` : ""}${part}`;

  const body = byId("tokens");
  const hadFocus = body.contains(document.activeElement);
  const rows = shown.map((item) => {
    // One stop for Tab; the arrow keys go on from there.
    const isStop = item === listed[Math.max(place, 0)];
    const button = element("button", { type: "button", className: item.look, tabIndex: isStop ? 0 : -1 }, item.kind);
    button.style.setProperty("--hue", item.hue);
    const cells = [item.position, button, item.error ? `${item.text}  ${item.error}` : item.text];
    const row = element("tr", { onclick: () => choose(item.index) }, ...cells.map((it) => element("td", {}, it)));
    if (item.index === chosen) row.setAttribute("aria-current", "true");
    return row;
  });
  body.replaceChildren(...rows);
  body.onkeydown = (event) => {
    const next = listed[place + { ArrowUp: -1, ArrowDown: 1 }[event.key]];
    if (next) {
      event.preventDefault();
      choose(next.index);
    }
  };
  const stop = body.querySelector("[tabindex='0']");
  if (stop) reveal(body.closest(".scroll"), stop);
  if (hadFocus) stop?.focus({ preventScroll: true });
}

/** `explanation` is the generator's answer for `item`, or there is neither. */
export function showExplanation(item, explanation = {}) {
  const { failure, mode, reason, rows = [], others } = explanation;
  const heading = () => [element("code", {}, item.text), `${mode}: `, element("b", {}, item.kind), `, ${reason}`];
  byId("reason").replaceChildren(...(reason ? heading() : [failure ?? ""]));
  const all = others ? [...rows, ["", `and ${others} more with no match`]] : rows;
  byId("candidates").replaceChildren(...all.map((cells) => element("tr", {}, ...cells.map((it) => element("td", {}, it)))));
}
