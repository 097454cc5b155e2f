// Nodes fight over a few lines for `size` rounds, in every way that they can.
// The totals come out right only if no update is lost and no read is stale.
#include "tunnel.h"

#define LINES 5

static struct {
  LINE_ALIGNED int value;
} guard, locked, added, swapped, flag, letter, scattered[LINES];

static LINE_ALIGNED unsigned char neighbours[MAX_NODES];

static void show(const char *name, int total) {
  put_text(name);
  put_int(total);
  put_char('\n');
}

// On RISC-V this is a loop around `lr` and `sc`.
static void add_by_swapping(int *word, int amount) {
  int seen = __atomic_load_n(word, __ATOMIC_RELAXED);
  while (!__atomic_compare_exchange_n(word, &seen, seen + amount, 1,
                                      __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST))
    ;
}

int node_main(int id, int nodes, int size) {
  int rounds = checked_size(id, size, 8, 1000);
  for (int round = 0; round < rounds; round++) {
    for (int i = 0; i < 3; i++) {
      int *line = &scattered[scatter(id * 999 + round * 3 + i) % LINES].value;
      __atomic_fetch_add(line, id + 1, __ATOMIC_SEQ_CST);
      ((volatile unsigned char *)neighbours)[id] += i;
    }
    add_by_swapping(&swapped.value, id + 1);
    __atomic_fetch_add(&added.value, id + 1, __ATOMIC_SEQ_CST);
    lock(&guard.value);
    locked.value += id + 1;
    unlock(&guard.value);
  }

  // A letter goes from each node to the next, behind a flag on another line.
  while (__atomic_load_n(&flag.value, __ATOMIC_ACQUIRE) != id)
    spin_hint();
  letter.value = scatter(letter.value + id + 1) >> 1;
  __atomic_store_n(&flag.value, id + 1, __ATOMIC_RELEASE);
  barrier(id, nodes);

  if (id == 0) {
    int bytes = 0;
    for (int node = 0; node < nodes; node++)
      bytes += neighbours[node];
    show("under a lock ", locked.value);
    show("by amoadd ", added.value);
    show("by lr and sc ", swapped.value);
    show("in neighbouring bytes ", bytes);
    show("letter ", letter.value);
    for (int i = 0; i < LINES; i++)
      show("scattered ", scattered[i].value);
  }
  return 0;
}
