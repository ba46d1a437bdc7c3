/* Adds up a byte of RAM for ever. Unless WRITTEN, nothing has written it, and so each read raises
   a diagnostic. */
#include "program.h"

#ifdef __SDCC
#define BYTE (*(volatile __idata uint8_t*)0xB0)
/* In place of the start-up code that clears all RAM. */
void _mcs51_genRAMCLEAR(void) __naked {}
#else
#define BYTE (*(volatile uint8_t*)0x0400)
#endif

static uint8_t sum;

void work(void) {
#ifdef WRITTEN
  BYTE = 0;
#endif
  sum = 0;
  for (;;) sum += BYTE;
}
