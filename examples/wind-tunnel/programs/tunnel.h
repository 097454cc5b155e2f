// What a program for the wind tunnel may use. runtime.c provides it, on top of
// target.c for the simulated machine, or host.c for threads of this one.
#ifndef TUNNEL_H
#define TUNNEL_H

#define MAX_NODES 64

// Starts a variable on a cache line, so that no earlier one shares it.
#define LINE_ALIGNED __attribute__((aligned(32)))

// The program. Every node runs it, with an id from 0 to nodes - 1, and exits
// with its result. Globals are shared. Any status but 0 ends the whole run.
int node_main(int id, int nodes, int size);
_Noreturn void node_exit(int status);

// Returns when every node has called it.
void barrier(int id, int nodes);

// A lock is an int that starts at 0.
void lock(int *word);
void unlock(int *word);

// For the body of a loop that waits. The model sees such a loop by itself, but
// the host may have fewer cores than threads.
#if !__STDC_HOSTED__
static inline void spin_hint(void) {}
#else
void spin_hint(void);
#endif

// Each node's output appears a whole line at a time.
void put_char(char c);
void put_text(const char *text);
void put_int(int number);
void put_hex(unsigned number);

// The first of a node's items, when `count` are dealt out in blocks. Its last
// comes before the first of the next node.
static inline int first_of(int id, int nodes, int count) {
  return id * count / nodes;
}

// Gives `size`, or `usual` for 0. Any other than 1 to `most` ends the run.
int checked_size(int id, int size, int usual, int most);

// Scatters the bits of a number, for inputs and checksums.
static inline unsigned scatter(unsigned x) {
  x *= 2654435761u;
  return x ^ x >> 15;
}

#endif
