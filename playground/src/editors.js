// The two editors: one for the rules, with their problems, and one for the text, with its tokens.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { rust } from "@codemirror/lang-rust";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

import { byId, element } from "./dom.js";

/** Tab is left to move the focus. */
function editor(id, label, onUpdate, extensions) {
  return new EditorView({
    parent: byId(id),
    extensions: [
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(onUpdate),
      extensions,
    ],
  });
}

export const contentOf = (view) => view.state.doc.toString().toWellFormed();

export function setContent(view, insert) {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, selection: { anchor: 0 }, scrollIntoView: true });
}

export function rulesEditor(onUpdate) {
  const extensions = [rust(), indentUnit.of("    "), syntaxHighlighting(classHighlighter), bracketMatching(), lintGutter()];
  return editor("rules", "Rules", onUpdate, extensions);
}

/** Marks each problem at its place, and lists it below. */
export function showProblems(view, problems) {
  const { doc } = view.state;
  const offsetOf = ([number, column]) => {
    const line = doc.line(Math.min(number, doc.lines));
    return line.from + [...line.text].slice(0, column - 1).join("").length;
  };
  const placed = problems.map((problem) => {
    const [from, to] = problem.place?.map(offsetOf) ?? [0, 0];
    return { ...problem, from, to };
  });
  view.dispatch(setDiagnostics(view.state, placed));
  const entries = placed.map(({ severity, message, place, from, to }) => {
    const onclick = () => {
      const [anchor, head] = [from, to].map((it) => Math.min(it, view.state.doc.length));
      view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
      view.focus();
    };
    const heading = element("b", {}, place ? `${severity} at ${place[0].join(":")}: ` : `${severity}: `);
    return element("li", { className: severity }, element("button", { type: "button", onclick }, heading, message));
  });
  byId("problems").replaceChildren(...entries);
}

/** A set of marks that follows edits until it is replaced. */
function marks() {
  const replace = StateEffect.define();
  const field = StateField.define({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((it) => it.is(replace))?.value ?? old.map(changes),
    provide: (it) => EditorView.decorations.from(it),
  });
  const show = (view, items, markOf) => {
    const ranges = items.filter((it) => it.from < it.to).map((it) => Decoration.mark(markOf(it)).range(it.from, it.to));
    view.dispatch({ effects: replace.of(Decoration.set(ranges)) });
  };
  return { field, show };
}

const [colours, choice] = [marks(), marks()];

export const textEditor = (onUpdate) => editor("text", "Text", onUpdate, [colours.field, choice.field, EditorView.lineWrapping]);

export function colourItems(view, items) {
  colours.show(view, items, ({ kind, error, look, hue }) => ({
    class: look,
    attributes: { title: error ?? kind, style: `--hue: ${hue}` },
  }));
}

export function outlineItem(view, item) {
  choice.show(view, item ? [item] : [], () => ({ class: "chosen" }));
}
