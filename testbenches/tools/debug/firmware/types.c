/* SDCC's types. */
#include "mtv.h"

struct point {
  int16_t x;
  uint8_t y;
};
struct flags {
  unsigned low : 3;
  signed high : 4;
};

struct point corners[2] = {{-300, 7}, {400, 9}};
struct point* anywhere = &corners[1];
__data struct point* in_ram = corners;
struct flags flags = {5, -2};
const char greeting[] = "HI";
const char* text = greeting;
int32_t big = -100000;
float ratio = 1.5f;
__bit ready = 1;
__idata uint8_t far_byte = 77;

void idle(void) { P2 = 0; /* idle */ }
void (*hook)(void) = idle;

void main(void) {
  for (;;) hook();
}
