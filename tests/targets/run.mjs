// node run.mjs MODULE: lexes a text that is made from known tokens, and compares.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

// By kind. The last are errors.
const SAMPLES = [
  ["if", "else", "while"],
  ["x", "iffy", "déjà", "a".repeat(70)],
  ["0", "12345678"],
  ['""', '"two words → €"', `"${"long ".repeat(60)}"`],
  ["/**/", "/* a * b / é **/"],
  ["+", "/", "=", "=="],
  ["?", "€", "123456789"],
];
// Long enough for the lanes to take over, and to pass many of their blocks.
const LENGTH = 300_000;

let seed = 1;
const below = (bound) => (seed = (seed * 48271) % 0x7fffffff) % bound;
const [parts, expected] = [[], []];
for (let at = 0; at < LENGTH; ) {
  // Errors are rare, since the lanes give way where there are many.
  const kind = below(5000) === 0 ? SAMPLES.length - 1 : below(SAMPLES.length - 1);
  const text = SAMPLES[kind][below(SAMPLES[kind].length)];
  const gap = [" ", "\n", "  \n "][below(3)];
  const end = at + Buffer.byteLength(text);
  parts.push(text, gap);
  expected.push(`${kind} ${at}..${end}`);
  at = end + gap.length;
}
const input = Buffer.from(parts.join(""));

let read, found;
const host = {
  next_byte: () => input[read++],
  token: (kind, start, end) => found.push(`${kind} ${start}..${end}`),
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
for (const [index, name] of ["auto", "table", "match", "logos"].entries()) {
  [read, found] = [0, []];
  instance.exports.lex(index, input.length);
  expected.forEach((token, at) => assert.equal(found[at], token, `${name}: token ${at} is ${found[at]}, not ${token}`));
  assert.equal(found.length, expected.length);
  console.log(`${name}: ${found.length} tokens, as expected`);
}
