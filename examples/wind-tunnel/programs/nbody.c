// Little communication: `size` bodies of equal mass attract each other, in
// fixed point. A node moves some of them. Each step reads every position once,
// and then takes a square root and three quotients for each pair.
#include "tunnel.h"

#define MOST 512
#define STEPS 2

// Added to each squared distance, so that close bodies do not fly apart.
#define SOFTENING 65536
#define GRAVITY (1 << 25)

typedef struct {
  short axes[4];
} Position;

static LINE_ALIGNED Position positions[2][MOST];

// Of a number below 2^30.
static int square_root(unsigned square) {
  unsigned root = 0;
  for (unsigned bit = 1 << 14; bit; bit >>= 1)
    if ((root | bit) * (root | bit) <= square)
      root |= bit;
  return root;
}

// Adds the pull of all bodies on one to its velocity.
static void accelerate(const Position *bodies, int count, int body,
                       int velocity[3]) {
  for (int other = 0; other < count; other++) {
    int gap[3], square = SOFTENING;
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
      gap[axis] = bodies[other].axes[axis] - bodies[body].axes[axis];
      square += gap[axis] * gap[axis];
    }
    int distance = square_root(square);
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++)
      velocity[axis] += GRAVITY / square * gap[axis] / distance;
  }
}

int node_main(int id, int nodes, int size) {
  int count = checked_size(id, size, 48, MOST);
  int first = first_of(id, nodes, count), end = first_of(id + 1, nodes, count);
  int velocities[MOST][3];

  for (int body = first; body < end; body++) {
    for (int axis = 0; axis < 3; axis++) {
      unsigned random = scatter(scatter(3 * body + axis + 1));
      positions[0][body].axes[axis] = (int)(random & 4095) - 2048;
      velocities[body][axis] = 0;
    }
  }
  barrier(id, nodes);

  for (int step = 0; step < STEPS; step++) {
    const Position *old = positions[step % 2];
    Position *new = positions[(step + 1) % 2];
    for (int body = first; body < end; body++)
      accelerate(old, count, body, velocities[body]);
    for (int body = first; body < end; body++)
      for (int axis = 0; axis < 3; axis++)
        new[body].axes[axis] =
            old[body].axes[axis] + velocities[body][axis] / 4;
    barrier(id, nodes);
  }

  if (id == 0) {
    int spread = 0;
    unsigned checksum = 0;
    for (int body = 0; body < count; body++) {
      for (int axis = 0; axis < 3; axis++) {
        int place = positions[STEPS % 2][body].axes[axis];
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
