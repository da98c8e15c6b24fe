"""Writes the tokens that CPython finds in every Nth file of its standard library, as JSON lines.

Each line is [path, source, [[kind, start, end], ...]], with offsets into the UTF-8 source. The
tokens are null for a file that is not valid Python, or that `tokenize` itself cannot read.
"""

import ast
import io
import itertools
import json
import keyword
import pathlib
import sys
import sysconfig
import tokenize
import warnings


def tokens(source):
    lines = io.StringIO(source, newline="").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row, column):
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind = tokenize.tok_name[token.type]
        if kind == "ERRORTOKEN":
            raise SyntaxError(token)
        if kind == "OP" or (kind == "NAME" and keyword.iskeyword(token.string)):
            kind = f"`{token.string}`"
        if kind not in ("COMMENT", "NL", "ENDMARKER"):
            yield kind, offset(*token.start), offset(*token.end)


def describe(path):
    try:
        data = path.read_bytes()
        ast.parse(data)
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        source = data.decode(encoding)
        return str(path), source, list(tokens(source))
    except (SyntaxError, ValueError):
        return str(path), "", None


warnings.simplefilter("ignore")
library = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(path for path in library.rglob("*.py") if "site-packages" not in path.parts)
for path in paths[:: int(sys.argv[1])]:
    print(json.dumps(describe(path)))
