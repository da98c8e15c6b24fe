// The tokens that acorn finds. Its parser drives its tokenizer, which alone would guess at `/`.

const acorn = require("./acorn");

function parse(source, sourceType) {
  const onToken = [];
  acorn.parse(source, { ecmaVersion: 2024, sourceType, allowReturnOutsideFunction: true, onToken });
  return onToken;
}

// The parser makes a name of any keyword that is a property's. We do so only after a dot.
function kind(text, { type }, previous) {
  if (type.keyword || type.label === "name") {
    const reserved = Object.hasOwn(acorn.keywordTypes, text) || ["await", "yield"].includes(text);
    return reserved && ![".", "?."].includes(previous?.type.label) ? text : "name";
  }
  if (type.label === "num") return text.endsWith("n") ? "bigint" : "num";
  if (type.label === "invalidTemplate") return "template";
  return ["privateId", "regexp", "string", "template"].includes(type.label) ? type.label : text;
}

describeFiles(/\.[cm]?js$/, (source) => {
  let tokens;
  try {
    tokens = parse(source, "module");
  } catch {
    tokens = parse(source, "script");
  }
  // The end of the input is an empty token, and so is the text between `}` and `${`.
  return tokens
    .filter(({ start, end }) => start < end)
    .map((it, at, all) => [kind(source.slice(it.start, it.end), it, all[at - 1]), it.start, it.end]);
});
