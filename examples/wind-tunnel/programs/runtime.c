// The part of the runtime that is the same on the target and on the host.
#include "tunnel.h"

// Nodes meet in a tree of counters, so that few contend for any one line.
#define FAN_IN 4
#define LEVELS 3

static struct {
  LINE_ALIGNED int arrived;
} meetings[LEVELS][MAX_NODES / FAN_IN];

static struct { LINE_ALIGNED int count; } passed;

// The barriers that each node has entered, so that it need not read `passed`.
static struct { LINE_ALIGNED int count; } entered[MAX_NODES];

void barrier(int id, int nodes) {
  int round = ++entered[id].count;
  for (int level = 0; nodes > 1; level++) {
    id /= FAN_IN;
    int rest = nodes - id * FAN_IN;
    int members = rest < FAN_IN ? rest : FAN_IN;
    int *arrived = &meetings[level][id].arrived;
    if (__atomic_add_fetch(arrived, 1, __ATOMIC_ACQ_REL) != round * members) {
      while (__atomic_load_n(&passed.count, __ATOMIC_ACQUIRE) != round)
        spin_hint();
      return;
    }
    nodes = (nodes + FAN_IN - 1) / FAN_IN;
  }
  __atomic_store_n(&passed.count, round, __ATOMIC_RELEASE);
}

void lock(int *word) {
  while (__atomic_exchange_n(word, 1, __ATOMIC_ACQUIRE))
    while (__atomic_load_n(word, __ATOMIC_RELAXED))
      spin_hint();
}

void unlock(int *word) { __atomic_store_n(word, 0, __ATOMIC_RELEASE); }

void put_text(const char *text) {
  while (*text)
    put_char(*text++);
}

static void put_digits(unsigned number) {
  if (number >= 10)
    put_digits(number / 10);
  put_char('0' + number % 10);
}

void put_int(int number) {
  if (number < 0)
    put_char('-');
  put_digits(number < 0 ? -(unsigned)number : (unsigned)number);
}

void put_hex(unsigned number) {
  for (int shift = 28; shift >= 0; shift -= 4)
    put_char("0123456789abcdef"[number >> shift & 15]);
}

int checked_size(int id, int size, int usual, int most) {
  if (size >= 0 && size <= most)
    return size ? size : usual;
  if (id == 0) {
    put_text("the size must be from 1 to ");
    put_int(most);
    put_text(", or 0 for the default\n");
  }
  node_exit(id == 0);
}
