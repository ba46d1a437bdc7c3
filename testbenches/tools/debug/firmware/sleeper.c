#include "m740.h"
#include "registers.h"

unsigned char wakings;

void timer1_interrupt(void) { ++wakings; }

void main(void) {
  ICON1 = ICON1_TM1E;
  enable_interrupts();
  for (;;) {
    wait_for_interrupt(); /* sleep */
    P2 = wakings;         /* awake */
  }
}
