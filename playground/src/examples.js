// The menu. The rules are those of the repository's examples.

import cNumbers from "../../examples/c_numbers/token.rs";
import cNumbersText from "../../examples/c_numbers/sample.c";
import c from "../../examples/c_tokens/token.rs";
import cText from "../../examples/c_tokens/sample.c";
import javascript from "../../examples/javascript_tokens/token.rs";
import lua from "../../examples/lua_tokens/token.rs";
import python from "../../examples/python_tokens/token.rs";
import rust from "../../examples/rust_tokens/token.rs";
import calculator from "../../lexgen-cli/tests/rules/calculator.rs";

export const EXAMPLES = [
  { name: "C's numeric constants", rules: cNumbers, text: cNumbersText },
  { name: "A calculator", rules: calculator, text: 'if x + 1.5 * e /* two */ "text" 3.x ?\n' },
  { name: "C", rules: c, text: cText },
  { name: "JavaScript", rules: javascript, text: "const half = total / 2, word = /[a-z/]+/g;\nlet ratio = half / word.lastIndex / 2;\n" },
  { name: "Lua", rules: lua, text: "--[[ a long\ncomment ]] local s = [==[ a ]] b ]==] .. 0x1p4\n" },
  { name: "Python", rules: python, text: 'def area(r):\n    return 3.14 * r ** 2  # roughly\n\nprint("""two\nlines""", 0x_ff)\n' },
  { name: "Rust", rules: rust, text: 'fn main<\'a>() {\n    /* a /* nested */ comment */\n    let range = (1..2, \'a\', r#"a "raw" one"#, 1e3_f64);\n}\n' },
];
