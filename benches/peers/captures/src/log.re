// The same lines and the same sum as in sides.rs. The text ends with a NUL.
#include <stdint.h>

#define ADD(start, end) sum = sum * 31 + (uint64_t)(start - text) + 3 * (uint64_t)(end - start)

uint64_t re2c_log(const unsigned char *text) {
    const unsigned char *YYCURSOR = text, *YYMARKER, *a, *b, *c, *d, *e, *f, *g, *h, *i, *j;
    /*!stags:re2c format = 'const unsigned char *@@ = 0;'; */
    uint64_t sum = 0;
    for (;;) {
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        word = [^ \n\x00]+;
        @a word @b " " word " " word " [" @c [^\]\n\x00]+ @d "] \"" @e [^"\n\x00]* @f "\" "
            @g [0-9]+ @h " " @i [0-9]+ @j " " [^\n\x00]* "\n" {
            ADD(a, b); ADD(c, d); ADD(e, f); ADD(g, h); ADD(i, j);
            continue;
        }
        * { return sum; }
        */
    }
}
