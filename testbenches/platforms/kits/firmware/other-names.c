#include "names.h"

static unsigned char count;
#ifdef __SDCC
__bit unused, done;
#endif

static void helper(unsigned char n) { count = twice(n); }

void other(unsigned char n) {
  helper(n);
#ifdef __SDCC
  done = 1;
#endif
}
