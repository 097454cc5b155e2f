// The runtime's footing on the simulated machine.
#include "tunnel.h"
#include <stddef.h>

enum { PUT_BYTE = 1, EXIT = 93 };

// The machine has set the stack pointer and the arguments of node_main.
__asm__(".text\n"
        ".globl _start\n"
        "_start:\n"
        ".option push\n"
        ".option norelax\n"
        "  la gp, __global_pointer$\n"
        ".option pop\n"
        "  call node_main\n"
        "  tail node_exit\n");

static void ecall(int call, int argument) {
  register int a7 __asm__("a7") = call;
  register int a0 __asm__("a0") = argument;
  __asm__ volatile("ecall" : : "r"(a7), "r"(a0) : "memory");
}

void put_char(char c) { ecall(PUT_BYTE, c); }

void node_exit(int status) {
  ecall(EXIT, status);
  __builtin_unreachable();
}

// GCC may call these four even where the source does not.

void *memset(void *to, int byte, size_t count) {
  for (size_t i = 0; i < count; i++)
    ((char *)to)[i] = byte;
  return to;
}

void *memmove(void *to, const void *from, size_t count) {
  for (size_t done = 0; done < count; done++) {
    size_t i = to < from ? done : count - 1 - done;
    ((char *)to)[i] = ((const char *)from)[i];
  }
  return to;
}

void *memcpy(void *to, const void *from, size_t count) {
  return memmove(to, from, count);
}

int memcmp(const void *a, const void *b, size_t count) {
  const unsigned char *left = a, *right = b;
  for (size_t i = 0; i < count; i++)
    if (left[i] != right[i])
      return left[i] - right[i];
  return 0;
}
