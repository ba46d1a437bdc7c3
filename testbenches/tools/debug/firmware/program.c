/* For both CPUs. The tests find a line by the word in its comment. */
#include "chip.h"

volatile uint8_t ticks;
uint16_t total;
uint8_t table[4];
uint8_t bottoms;
uint8_t misbehave;
static uint8_t count; /* other.c has one too. */

void count_down(void);

void TICK_HANDLER { ++ticks; /* tick */ }

static uint16_t twice(uint8_t n) {
  volatile uint16_t result;
  result = n;    /* twice */
  result += n;   /* twice-more */
  return result; /* twice-return */
}

static void add(uint8_t amount) {
  total += twice(amount);     /* add */
  table[amount & 3] = amount; /* add-store */
}

static uint8_t sum_to(volatile uint8_t n) REENTRANT {
  if (n == 0) {
    ++bottoms; /* bottom */
    return 0;
  }
  return sum_to(n - 1) + n; /* recurse */
}

static void await_tick(uint8_t last) {
  while (ticks == last) { /* await */
  }
}

void main(void) {
  START_CHIP(); /* start */
  for (;;) {
    ++count; /* round */

    /* blank */
    add(count);        /* call */
    await_tick(ticks); /* wait */
    P2 = sum_to(3);    /* sum */
    P2 = count;        /* show */
    count_down();      /* down */
    if (misbehave) {
      MISUSE();      /* misuse */
      misbehave = 0; /* after-misuse */
    }
  }
}
