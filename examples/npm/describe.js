// Writes the tokens of the files under the working directory, as JSON lines.
//
// Each line is [path, source, [[kind, start, end], ...]], with offsets into the UTF-8 source. The
// tokens are null for a file that the outside lexer refuses.

const fs = require("node:fs");

function* filesIn(folder) {
  for (const name of fs.readdirSync(folder).sort()) {
    const path = `${folder}/${name}`;
    const entry = fs.lstatSync(path);
    if (entry.isDirectory()) yield* filesIn(path);
    else if (entry.isFile()) yield path;
  }
}

// JavaScript counts UTF-16 code units.
function inBytes(source, tokens) {
  let [units, bytes] = [0, 0];
  const advance = (to) => {
    bytes += Buffer.byteLength(source.slice(units, to));
    units = to;
    return bytes;
  };
  return tokens.map(([kind, start, end]) => [kind, advance(start), advance(end)]);
}

function describeFiles(pattern, tokensOf) {
  // Packages ship the same file in several places, which would swell the count.
  const seen = new Set();
  for (const path of filesIn(".")) {
    if (!pattern.test(path)) continue;
    const source = fs.readFileSync(path, "utf8");
    if (seen.has(source)) continue;
    seen.add(source);
    let tokens = null;
    try {
      tokens = inBytes(source, tokensOf(source));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    console.log(JSON.stringify([path, source, tokens]));
  }
}
