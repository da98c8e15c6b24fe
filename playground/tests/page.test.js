// Drives the built page in Chromium, through `serve`.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { after, before, test } from "node:test";

import { chromium } from "playwright-core";

let server, browser, home;

before(async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  server = spawn("./serve", [port]);
  await once(server.stderr, "data");
  home = `http://127.0.0.1:${port}/`;
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
});

after(async () => {
  await browser?.close();
  server?.kill();
});

/** A test on a fresh page, which must log no error and ask nothing of another host. */
function onPage(name, run, options = {}) {
  test(name, async () => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.context().on("request", (it) => it.url().startsWith(home) || faults.push(it.url()));
    await page.goto(home);
    await settled(page);
    await run(page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

const settled = (page) => page.waitForSelector("body[aria-busy=false]");
const textOf = (page, selector) => page.locator(selector).allTextContents();
const lexer = (variants, options = "") => `#[derive(Lexer)]\n#[lexer(skip " +", ${options})]\nenum Token {\n${variants}\n}`;

async function replace(page, label, content) {
  await page.getByRole("textbox", { name: label }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(content);
}

async function enter(page, rules, text) {
  await replace(page, "Rules", rules);
  await replace(page, "Text", text);
  await settled(page);
}

async function click(page, target) {
  await target.click();
  await settled(page);
}

for (const colorScheme of ["light", "dark"]) {
  onPage(`it opens on C's constants, in ${colorScheme}`, async (page) => {
    assert.deepEqual((await textOf(page, "#tokens button")).slice(0, 4), ["Decimal", "Octal", "Hex", "Binary"]);
    await click(page, page.locator("#text .token", { hasText: "0x1.8p3" }));
    assert.match(await page.textContent("#reason"), /^"0x1\.8p3": HexFloat, as a true rule: a reject matches as much/);
    assert.match(await page.textContent("#drawing .node.active"), /HexFloat/);
    const ink = await page.evaluate(() => getComputedStyle(document.body).color.match(/\d+/)[0]);
    assert.equal(ink > 128, colorScheme === "dark");
    await page.screenshot({ path: `screenshots/${colorScheme}.png` });
  }, { colorScheme });
}

onPage("every example lexes its text, and is drawn at each stage", async (page) => {
  for (const label of (await textOf(page, "#example option")).slice(1)) {
    await page.selectOption("#example", { label });
    await settled(page);
    assert.deepEqual(await textOf(page, "#problems li"), [], label);
    assert.equal((await page.locator("#text .fault").count()) > 0, ["C's numeric constants", "A calculator"].includes(label), label);
    for (const stage of ["Thompson's", "Subsets", "Minimal"]) {
      await click(page, page.getByLabel(stage));
      assert.ok(await page.locator("#drawing .node.active").count(), `${label}, ${stage}: ${await page.textContent("#extent")}`);
    }
  }
});

onPage("tokens and errors are marked at their text, past wide characters too", async (page) => {
  await enter(page, lexer('#[regex("[a-z🦀]+")] Word, #[token("if")] If,'), "🦀é if");
  assert.deepEqual(await textOf(page, "#text .token"), ["🦀", "if"]);
  assert.deepEqual(await textOf(page, "#text .fault"), ["é"]);
  assert.deepEqual(await textOf(page, "#tokens tr"), ['1:1Word"🦀"', '1:2error"é"  unexpected `é` (U+00E9)', '1:4If"if"']);
  assert.equal(await page.textContent("#reason"), '"if": If, by priority: 4 against 2 for Word');
});

onPage("a problem is marked at its place, with its input", async (page) => {
  await enter(page, lexer('/* 🦀 */ #[regex("[ab]")] A, #[regex("[bc]")] B, #[token("[0-9]+")] C,'), "b");
  assert.deepEqual(await textOf(page, "#rules .cm-lintRange-error"), ['"[bc]"']);
  assert.deepEqual(await textOf(page, "#rules .cm-lintRange-warning"), ['"[0-9]+"']);
  assert.match(await page.textContent("#problems .error"), /^error at 4:37: .* both match "b"/);
  assert.deepEqual(await textOf(page, "#tokens tr"), []);
  await page.screenshot({ path: "screenshots/problems.png" });
});

onPage("a scan can be stepped at each stage, and past its token", async (page) => {
  await enter(page, lexer('#[regex("[0-9]+")] Int, #[regex(r"[0-9]+\\.[0-9]+")] Float, #[token(".")] Dot,'), "12.");
  await click(page, page.locator("#tokens tr").first());
  const active = () => textOf(page, "#drawing .node.active text");
  assert.ok((await active()).includes("Int"));
  await page.click("#forward");
  assert.match(await page.textContent("#read"), /^after "12\.": state \d+, past the token$/);
  assert.deepEqual(await textOf(page, "#drawing .edge.active text"), ["'.'"]);
  await click(page, page.getByLabel("Thompson's"));
  assert.match(await page.textContent("#read"), /^after "12": \d+ states$/);
  await page.screenshot({ path: "screenshots/thompson.png" });
  await page.click("#back");
  await page.click("#back");
  assert.match(await page.textContent("#read"), /^after "":/);
  assert.ok(!(await active()).includes("Int"));
});

onPage("a pattern that blows up gives its message", async (page) => {
  await enter(page, lexer('#[regex("[ab]*a[ab]{40}")] Huge,'), "a");
  assert.match(await page.textContent("#problems"), /Huge.*more than 20000 DFA states/s);
});

onPage("rules that lift the limits are stopped, and the page goes on working meanwhile", async (page) => {
  const limits = "limits(dfa_states = 2000000000, work = 2000000000)";
  await replace(page, "Rules", lexer('#[regex("[ab]*a[ab]{40}")] Huge,', limits));
  await page.getByText("Building…").waitFor();
  assert.equal(await page.evaluate(() => document.body.ariaBusy), "true");
  await settled(page);
  assert.match(await page.textContent("#problems"), /stopped after|out of memory/);
  await enter(page, lexer('#[token("a")] A,'), "a");
  assert.deepEqual(await textOf(page, "#tokens button"), ["A"]);
});

onPage("markup stays text everywhere", async (page) => {
  const markup = "<img src=x onerror=alert(1)>&amp;</text>";
  await enter(page, lexer(`#[token("${markup}")] Tag, #[token("${markup}", priority = 0)] Never,`), markup);
  for (const selector of ["#text", "#tokens", "#reason", "#problems"]) {
    assert.ok((await page.textContent(selector)).includes(markup), selector);
  }
  assert.ok((await textOf(page, "#drawing .edge text")).includes("<"));
  assert.equal(await page.locator("main img[src=x], main script").count(), 0);
});

onPage("the link holds the content, and a damaged one says so", async (page) => {
  await enter(page, lexer('#[regex("é+")] Accents,'), "éé é");
  const link = page.url();
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  assert.deepEqual(await textOf(page, "#text .token"), ["éé", "é"]);
  await page.selectOption("#example", { label: "A calculator" });
  await settled(page);
  await page.goBack();
  await page.locator("#tokens button", { hasText: "Accents" }).first().waitFor();
  await page.goto(link.slice(0, -9));
  await page.getByText("This link is damaged").waitFor();
});

onPage("a link in the first format opens", async (page) => {
  await page.goto(`${home}#v1:eJyrVioqzUktVrJSUFKOTkktyixL1fBJrUgt0oxVSM0rzVUIUahWUI4uSk1PrdCIUTq8UjtGCSjlmJycmldSrFCrpKOgVJJaUQIy4PDKwyuVagFmhRvY`);
  await page.locator("#tokens button", { hasText: "Accents" }).waitFor();
  assert.deepEqual(await textOf(page, "#text .token"), ["éé"]);
});

onPage("the link follows typing that does not pause", async (page) => {
  const before = page.url();
  await page.getByRole("textbox", { name: "Text" }).focus();
  for (let presses = 0; page.url() === before; presses++) {
    assert.ok(presses < 300);
    await page.keyboard.type("1", { delay: 50 });
  }
});

onPage("of a long text, the start is lexed", async (page) => {
  await enter(page, lexer('#[token("a")] A,'), "a ".repeat(20_000));
  assert.match(await page.textContent("#status"), /^Only the first 30000 characters/);
  assert.match(await page.textContent("#token-count"), /^15000;/);
});

onPage("all of it can be reached by keyboard", async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  const tabTo = async (selector) => {
    for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
      assert.ok(presses < 4, `Tab does not reach ${selector}`);
      await press("Tab");
    }
  };
  for (const stop of ["#example", "#rules .cm-content", "#text .cm-content", "#tokens button"]) await tabTo(stop);
  await press("ArrowDown");
  assert.match(await page.textContent("#reason"), /^"0755": Octal/);
  await tabTo("#stages input");
  await press("ArrowLeft");
  assert.ok(await page.getByLabel("Subsets").isChecked());
  await tabTo("#step");
  await press("Home", "ArrowRight");
  assert.match(await page.textContent("#read"), /^after "0":/);
});
