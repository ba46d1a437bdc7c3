/* What differs between the two CPUs: a port, and an interrupt that comes every few hundred us. */
#include <stdint.h>

#ifdef __SDCC
#include "mtv.h"
#pragma nooverlay /* Or else a function that calls none has no locals in the debug file. */
#define REENTRANT __reentrant
#define TICK_HANDLER on_tick(void) __interrupt(TIMER0_VECTOR)
#define START_CHIP() (P2 = 0, TMOD = 2, TR0 = 1, IE = IE_EA | IE_ET0)
#define MISUSE() (PCON = 0x80)
#else
#include "m740.h"
#include "registers.h"
#define REENTRANT
#define TICK_HANDLER tick_interrupt(void)
#define START_CHIP()                    \
  P2 = 0, D2 = 0xFF, ICON2 = ICON2_CKE; \
  enable_interrupts()
#define MISUSE() (CM = 0x3D)
#endif
