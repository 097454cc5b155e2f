// Middling communication: solves A x = b for `size` unknowns by Jacobi's
// method, in fixed point. A node keeps some rows of the dense matrix, and each
// iteration needs all of the last x. The solution is known, so the error is
// too.
#include "tunnel.h"

#define MOST 256
#define ITERATIONS 4

// Off the diagonal, entries are from -8 to 7. This makes the diagonal dominant.
#define DIAGONAL(n) (8 * (n))

static LINE_ALIGNED short matrix[MOST][MOST];
static LINE_ALIGNED int guesses[2][MOST];

// From -1 to 1, with 16 bits of fraction.
static int solution(int i) { return (int)(scatter(i + 1) & 0x1ffff) - 0x10000; }

int node_main(int id, int nodes, int size) {
  int n = checked_size(id, size, 80, MOST);
  int first = first_of(id, nodes, n), end = first_of(id + 1, nodes, n);
  int b[MOST];

  // `matrix` leaves the diagonal out. The first guess is 0, so the second is
  // b over the diagonal.
  for (int i = first; i < end; i++) {
    int sum = DIAGONAL(n) * solution(i);
    for (int j = 0; j < n; j++) {
      matrix[i][j] = i == j ? 0 : (int)(scatter(i * MOST + j) & 15) - 8;
      sum += matrix[i][j] * solution(j);
    }
    b[i] = sum;
    guesses[1][i] = sum / DIAGONAL(n);
  }
  barrier(id, nodes);

  for (int iteration = 1; iteration < ITERATIONS; iteration++) {
    const int *x = guesses[iteration % 2];
    for (int i = first; i < end; i++) {
      int rest = b[i];
      for (int j = 0; j < n; j++)
        rest -= matrix[i][j] * x[j];
      guesses[(iteration + 1) % 2][i] = rest / DIAGONAL(n);
    }
    barrier(id, nodes);
  }

  if (id == 0) {
    const int *x = guesses[ITERATIONS % 2];
    int worst = 0;
    unsigned checksum = 0;
    for (int i = 0; i < n; i++) {
      int error = __builtin_abs(x[i] - solution(i));
      worst = error > worst ? error : worst;
      checksum = scatter(checksum + x[i]);
    }
    put_text("solve: ");
    put_int(n);
    put_text(" unknowns, worst error ");
    put_int(worst);
    put_text("/65536, checksum ");
    put_hex(checksum);
    put_char('\n');
  }
  return 0;
}
