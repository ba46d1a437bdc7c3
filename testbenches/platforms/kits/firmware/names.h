#ifdef __SDCC
#include "mtv.h"
#define HANDLER(name) void on_##name(void) __interrupt(name##_vector)
#define idle_vector INT0_VECTOR
#define tick_vector TIMER0_VECTOR
#define start_ticks() (TMOD = 2, TR0 = 1, IE = IE_EA | IE_ET0)
#else
#include "m740.h"
#include "registers.h"
#define HANDLER(name) void name##_handler(void)
#define idle_handler int1_interrupt
#define tick_handler tick_interrupt
#define start_ticks() \
  ICON2 = ICON2_CKE;  \
  enable_interrupts()
#endif

void other(unsigned char n);

/* Each module has its own copy. */
static unsigned char twice(unsigned char n) { return n + n; /* twice */ }
