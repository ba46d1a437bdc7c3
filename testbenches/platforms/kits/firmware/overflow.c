/* A static function, straight after a handler that never runs, overflows the stack. It is called
   from another handler. */
#include "names.h"

volatile unsigned char depth;

HANDLER(idle) { depth = twice(depth); }

static void descend(void) {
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
