#include <stdint.h>

static uint8_t count = 200;

void count_down(void) { --count; /* other */ }
