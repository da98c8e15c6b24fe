/* Nothing in this comment is a number: 1, 2.0, 0x3. */
long integers[] = { 10, 0755, 0xFFul, 0b1010, 1'000'000LL, 255uwb };
double floats[] = { 10.1, 10., .12, 1e5, 10.1E+4, 0x1.8p3, 0.1f, 1e400L };
char text2[] = "route 66", digit = '7';

#if 0
too_large = { 18446744073709551616u, 1e39f };
invalid = { 09, 1e, 1..2, 0x1e+1, 1lL, 12abc };
#endif
