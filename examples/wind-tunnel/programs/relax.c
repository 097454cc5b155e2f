// Much communication: heat spreads over a square grid of side `size`, by
// Jacobi relaxation. A node has a band of rows, and each sweep needs the new
// edges of its neighbours' bands.
#include "tunnel.h"

#define MOST 256
#define SWEEPS 5

// Each has a border that stays at 0. Rows start on cache lines.
static LINE_ALIGNED int grids[2][(MOST + 2) * (MOST + 8)];
static unsigned heat, checksum;

int node_main(int id, int nodes, int size) {
  int side = checked_size(id, size, 48, MOST);
  int stride = (side + 2 + 7) & ~7;
  int first = 1 + first_of(id, nodes, side);
  int end = 1 + first_of(id + 1, nodes, side);

  for (int row = first; row < end; row++)
    for (int column = 1; column <= side; column++)
      grids[0][row * stride + column] = scatter(row * MOST + column) & 0xffff;
  barrier(id, nodes);

  for (int sweep = 0; sweep < SWEEPS; sweep++) {
    const int *old = grids[sweep % 2];
    int *new = grids[(sweep + 1) % 2];
    for (int row = first; row < end; row++)
      for (int i = row * stride + 1; i <= row * stride + side; i++)
        new[i] =
            (old[i - stride] + old[i - 1] + old[i + 1] + old[i + stride]) >> 2;
    barrier(id, nodes);
  }

  unsigned own_heat = 0, own_checksum = 0;
  for (int row = first; row < end; row++) {
    for (int i = row * stride + 1; i <= row * stride + side; i++) {
      own_heat += grids[SWEEPS % 2][i];
      own_checksum += scatter(i) * grids[SWEEPS % 2][i];
    }
  }
  __atomic_fetch_add(&heat, own_heat, __ATOMIC_RELAXED);
  __atomic_fetch_add(&checksum, own_checksum, __ATOMIC_RELAXED);
  barrier(id, nodes);

  if (id == 0) {
    put_text("relax: side ");
    put_int(side);
    put_text(", mean heat ");
    put_int(heat / (side * side));
    put_text(", checksum ");
    put_hex(checksum);
    put_char('\n');
  }
  return 0;
}
