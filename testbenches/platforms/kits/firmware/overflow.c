/* A static function, straight after a handler that never runs, recurses from another handler.
   The 80C51's stack overflows. The 740's would only wrap, so there it reads unwritten RAM. */
#include "names.h"

volatile unsigned char depth;

HANDLER(idle) { depth = twice(depth); }

static void descend(void) {
#ifndef __SDCC
  if (depth == 30) depth = *(unsigned char*)0x500; /* unwritten */
#endif
  if (++depth != 0) descend(); /* deeper */
  --depth;
}

HANDLER(tick) {
  descend(); /* start */
  depth = 1;
}

static void await(void) {
  while (depth == 0) continue; /* waiting */
}

void main(void) {
  start_ticks();
  await(); /* await */
  for (;;) continue;
}
