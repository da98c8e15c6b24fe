#include <stdio.h>

/* Halves a number until it is small. */
int main(void) {
    double x = 1.5e3;
    for (unsigned n = 0u; x >= 0x10; n++)
        printf("%u: %g%c", n, x /= 2, '\n'); // one line a step
    return 0;
}
