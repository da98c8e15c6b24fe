// The tokens that luaparse's lexer finds. It knows Lua 5.3, to which 5.4 adds no token.

const luaparse = require("./luaparse");
const { EOF, Identifier, NumericLiteral, StringLiteral } = luaparse.tokenTypes;

// luaparse has one type for both kinds of numeral, and one for both kinds of string.
function kind(text, type) {
  if (type === NumericLiteral) return /^(\d+|0x[\da-f]+)$/i.test(text) ? "integer" : "float";
  if (type === StringLiteral) return text.startsWith("[") ? "long string" : "string";
  return type === Identifier ? "name" : text;
}

describeFiles(/\.lua$/, (source) => {
  // Only its parser passes over a first line that starts with `#`.
  const blanked = source.replace(/^#.*/, (line) => " ".repeat(line.length));
  luaparse.parse(blanked, { luaVersion: "5.3", comments: false, wait: true });
  const tokens = [];
  for (let token; (token = luaparse.lex()).type !== EOF; ) {
    tokens.push([kind(source.slice(...token.range), token.type), ...token.range]);
  }
  return tokens;
});
