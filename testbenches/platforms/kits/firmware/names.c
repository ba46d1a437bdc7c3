/* For both kits. The tests find each line by the word in its comment. */
#include "names.h"

struct point {
  signed char x;
  unsigned y;
  unsigned lit : 1;
  signed step : 3;
};

struct point corners[2];
unsigned char grid[2][3];
int balance;
const char greeting[] = "hi";
volatile unsigned char ticks;
static unsigned char count;
#ifdef __SDCC
static __bit ready;
#endif

/* A static function comes straight after a handler that never runs. */
HANDLER(idle) { /* idle */
  count = 99;   /* never */
}

static unsigned char helper(unsigned char n) { /* helper */
  /* no code */
  if (n & 1) /* odd? */
    ++count; /* odd */
  return n;
}

/* between */
HANDLER(tick) { ++ticks; }

static void choose(unsigned char n) {
  switch (n) {
    case 0:
      grid[0][0] += 1; /* zero */
      break;
    case 1:
      grid[0][1] += 2; /* one */
      break;
    case 2:
      grid[1][2] += 3; /* two */
      break;
    case 3:
      grid[1][0] += 4; /* three */
      break;
  }
}

void finished(void) {
  for (;;) continue;
} /* unreachable */

void main(void) {
  unsigned char i;
  for (i = 0; i < 7; ++i) helper(i); /* loop */
  choose(0);
  choose(0);
  choose(2);
  other(twice(3));
  corners[1].x = -2;
  corners[1].y = 0x1234;
  corners[1].lit = 1;
  corners[1].step = -3;
  balance = -300; /* balance */
#ifdef __SDCC
  ready = 1;
#endif
  start_ticks();
  while (ticks < 3) continue;
  finished();
}
