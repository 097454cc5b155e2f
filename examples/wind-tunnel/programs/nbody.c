// Little communication: one step of `size` bodies of equal mass, which start at
// rest and attract each other, in fixed point. A node moves some of them. It
// reads every position, and takes a square root for each pair.
#include "tunnel.h"

#define MOST 512

// Added to each squared distance, so that close bodies do not fly apart.
#define SOFTENING 65536
#define GRAVITY (1 << 25)

// The fourth is padding, so that four bodies fill a cache line.
typedef struct {
  short axes[4];
} Position;

static LINE_ALIGNED Position before[MOST], after[MOST];

// Of a number below 2^30.
static int square_root(unsigned square) {
  unsigned root = 0;
  for (unsigned bit = 1 << 14; bit; bit >>= 1)
    if ((root | bit) * (root | bit) <= square)
      root |= bit;
  return root;
}

static void move(int body, int count) {
  int pull[3] = {0, 0, 0};
  for (int other = 0; other < count; other++) {
    int gap[3], square = SOFTENING;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
      gap[axis] = before[other].axes[axis] - before[body].axes[axis];
      square += gap[axis] * gap[axis];
    }
    int distance = square_root(square);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++)
      pull[axis] += GRAVITY / square * gap[axis] / distance;
  }
  for (int axis = 0; axis < 3; axis++)
    after[body].axes[axis] = before[body].axes[axis] + pull[axis] / 4;
}

int node_main(int id, int nodes, int size) {
  int count = checked_size(id, size, 48, MOST);
  int first = first_of(id, nodes, count), end = first_of(id + 1, nodes, count);

  for (int body = first; body < end; body++) {
    for (int axis = 0; axis < 3; axis++) {
      unsigned random = scatter(scatter(3 * body + axis + 1));
      before[body].axes[axis] = (int)(random & 4095) - 2048;
    }
  }
  barrier(id, nodes);

  for (int body = first; body < end; body++)
    move(body, count);
  barrier(id, nodes);

  if (id == 0) {
    int spread = 0;
    unsigned checksum = 0;
    for (int body = 0; body < count; body++) {
      for (int axis = 0; axis < 3; axis++) {
        int place = after[body].axes[axis];
        spread += __builtin_abs(place);
        checksum = scatter(checksum + place);
      }
    }
    put_text("nbody: ");
    put_int(count);
    put_text(" bodies, spread ");
    put_int(spread / (3 * count));
    put_text(", checksum ");
    put_hex(checksum);
    put_char('\n');
  }
  return 0;
}
