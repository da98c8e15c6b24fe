// Joins the parts. New rules are built, then the text is lexed, then the chosen token is explained
// and drawn. A change starts again from its own stage, and answers to older questions are dropped.

import { chosenStage, showNothing, showScan } from "./automaton.js";
import { byId, element } from "./dom.js";
import { colourItems, contentOf, outlineItem, rulesEditor, setContent, showProblems, textEditor } from "./editors.js";
import { EXAMPLES } from "./examples.js";
import { fromFragment, toFragment } from "./share.js";
import { showExplanation, showTable, withLooks } from "./tokens.js";
import { WatchedWorker } from "./watched-worker.js";

/** How long typing must pause before the page follows it, in milliseconds. */
const PAUSE = 150;
const MOST_STATES = 400;
/** How much of the text is lexed. Marking all of a long one would freeze the page. */
const LONGEST_TEXT = 30_000;
/** While typing goes on, the URL follows it this often. Browsers limit how often it may change. */
const KEEP_EVERY = 400;

const generator = new WatchedWorker("generator-worker.js", 10);
const layout = new WatchedWorker("layout-worker.js", 10);

const rules = rulesEditor(({ docChanged }) => docChanged && edited());
const text = textEditor(({ docChanged, selectionSet }) => {
  if (docChanged) edited();
  else if (selectionSet) followCaret();
});

/** What the generator was last given, and what came of it. */
let built = { rules: null };
let lexed = { text: null, items: [] };
/** The index of the chosen item, if there is one. */
let chosen = null;
/** Counts the changes, so that work for an earlier one can tell. */
let version = 0;
let pause;
let nextKeep = null;
let linkNote = "";

function edited() {
  lexed = { text: null, items: [] };
  chosen = null;
  nextKeep ??= setTimeout(keep, KEEP_EVERY);
  schedule(PAUSE);
}

function schedule(delay) {
  const own = ++version;
  document.body.ariaBusy = true;
  clearTimeout(pause);
  pause = setTimeout(async () => {
    const isStale = () => own !== version;
    await refresh(isStale);
    if (!isStale()) document.body.ariaBusy = false;
  }, delay);
}

async function refresh(isStale) {
  const content = { rules: contentOf(rules), text: contentOf(text).slice(0, LONGEST_TEXT).toWellFormed() };
  if (lexed.text === null) await keep();
  const ask = (request) => generator.ask(request, isStale);

  // A worker that was replaced after the build has lost the lexer.
  if (built.rules !== content.rules || (built.works && built.losses !== generator.losses)) {
    built = { rules: null };
    byId("status").textContent = "Building…";
    const answer = await ask({ ask: "build", rules: content.rules });
    if (!answer) return;
    built = { notes: [], ...answer, rules: content.rules, losses: generator.losses };
    showProblems(rules, answer.problems ?? [{ severity: "error", message: answer.failure }]);
  }
  if (lexed.text === null) {
    const answer = built.works ? await ask({ ask: "lex", text: content.text }) : { failure: "The rules have errors." };
    if (!answer) return;
    lexed = { text: content.text, items: withLooks(answer.items ?? []), failure: answer.failure };
    colourItems(text, lexed.items);
    chosen = itemAtCaret();
  }
  const cut = text.state.doc.length > LONGEST_TEXT ? `Only the first ${LONGEST_TEXT} characters are lexed.` : "";
  byId("status").textContent = [linkNote, cut, lexed.failure ?? "", ...built.notes].join(" ").trim();

  const item = lexed.items[chosen];
  outlineItem(text, item);
  showTable(lexed.items, chosen, choose);
  if (!item) {
    showExplanation();
    return showNothing(built.works ? "Type some text, to follow a token through it" : "");
  }
  const question = { text: content.text, index: chosen };
  const explanation = await ask({ ask: "explain", ...question });
  if (!explanation) return;
  showExplanation(item, explanation);
  await draw(await ask({ ask: "draw", ...question, stage: chosenStage() }), isStale);
}

async function draw(scan, isStale) {
  if (!scan) return;
  if (scan.failure) return showNothing(scan.failure);
  if (scan.drawn > MOST_STATES) return showNothing(`This scan visits ${scan.drawn} states, which are too many to draw`);
  const laidOut = await layout.ask(scan.dot, isStale);
  if (laidOut?.failure) showNothing(`Laying out ${scan.drawn} states: ${laidOut.failure}`);
  else if (laidOut) showScan(scan, laidOut.svg);
}

/** The item under the caret, or else the token just before it. At the very start it is the first token. */
function itemAtCaret() {
  const { items } = lexed;
  const caret = text.state.selection.main.head;
  const at = items.findLast((it) => it.from <= caret && it.from < it.to) ?? items[0];
  const before = at?.isSkip && at.from === caret ? items[at.index - 1] : null;
  const first = caret === 0 ? items.find((it) => !it.isSkip) : null;
  return (first ?? (before?.isSkip === false ? before : at))?.index ?? null;
}

function followCaret() {
  if (lexed.text !== null && itemAtCaret() !== chosen) {
    chosen = itemAtCaret();
    schedule(0);
  }
}

function choose(index) {
  if (!lexed.items[index]) return;
  text.dispatch({ selection: { anchor: lexed.items[index].from }, scrollIntoView: true });
  chosen = index;
  schedule(0);
}

/** Puts the content in the URL, and in the menu if it is an example's. */
async function keep() {
  clearTimeout(nextKeep);
  nextKeep = null;
  const content = { rules: contentOf(rules), text: contentOf(text) };
  const docs = [rules.state.doc, text.state.doc];
  const example = EXAMPLES.findIndex((it) => it.rules === content.rules);
  byId("example").value = example < 0 ? "" : example;
  const fragment = await toFragment(content);
  // A damaged link stays in the address bar until something is typed.
  if (linkNote && example === 0 && content.text === EXAMPLES[0].text) return;
  linkNote = "";
  if (docs[0] === rules.state.doc && docs[1] === text.state.doc) history.replaceState(null, "", fragment);
}

function open(content) {
  setContent(rules, content.rules);
  setContent(text, content.text);
  edited();
}

async function openLink() {
  const content = location.hash ? await fromFragment(location.hash) : EXAMPLES[0];
  linkNote = content ? "" : "This link is damaged, so here is the first example.";
  open(content ?? EXAMPLES[0]);
}

byId("example").append(
  element("option", { value: "", hidden: true }, "Your own"),
  ...EXAMPLES.map(({ name }, value) => element("option", { value }, name)),
);
byId("example").onchange = ({ target }) => {
  // So that Back returns to what was typed.
  history.pushState(null, "", location.href);
  open(EXAMPLES[target.value]);
};
byId("stages").onchange = () => schedule(0);
addEventListener("hashchange", openLink);
openLink();
