// Runs every instruction of RV32IMA on operands at the corners, and prints a
// digest of each one's results. On the host, C that says what the instruction
// should do stands in its place. Only node 0 takes part.
#include "tunnel.h"

#if __STDC_HOSTED__
#define RUN(code, meaning) (r = (meaning))
#else
#define RUN(code, meaning)                                                     \
  __asm__ volatile(code                                                        \
                   : "=&r"(r)                                                  \
                   : "r"(a), "r"(b), "r"(cells)                                \
                   : "t6", "memory")
#endif

#define MIN (-2147483647 - 1)
#define U(x) ((unsigned)(x))
#define WIDE(x) ((long long)(x))

static const int corners[] = {0, 1, -1, 31, 32, -7, 0x789a80f1, MIN + 1, MIN};
#define CORNERS (int)(sizeof corners / sizeof corners[0])

static LINE_ALIGNED union {
  int words[8];
  short halves[16];
  signed char bytes[32];
} cells[1];

static void fill_cells(int a, int words) {
  for (int i = 0; i < words; i++)
    cells->words[i] = U(a) + i * 0x01030507u;
}

static unsigned absorb(unsigned digest, int result, int words) {
  for (int i = 0; i < words; i++)
    digest = scatter(digest + cells->words[i]);
  return scatter(digest + result + 1);
}

static void show(const char *name, unsigned digest) {
  put_text(name);
  put_char(' ');
  put_hex(digest);
  put_char('\n');
}

// In `code`, %0 is the result, %1 is a, %2 is b and %3 is the cells' address.
// It uses the first `words` of them, and the very first starts as a.
#define CHECK(name, code, meaning, words)                                      \
  do {                                                                         \
    unsigned digest = 0;                                                       \
    for (int i = 0; i<CORNERS * CORNERS; i += words> 1 ? 7 : 1) {              \
      int a = corners[i / CORNERS], b = corners[i % CORNERS], r;               \
      (void)b;                                                                 \
      fill_cells(a, words);                                                    \
      RUN(code, meaning);                                                      \
      digest = absorb(digest, r, words);                                       \
    }                                                                          \
    show(name, digest);                                                        \
  } while (0)

#define PLAIN(op, meaning) CHECK(op, op " %0, %1, %2", meaning, 0)
#define IMMEDIATE(op, n, meaning)                                              \
  CHECK(op " " #n, op " %0, %1, " #n, meaning, 0)
#define BRANCH(op, meaning)                                                    \
  CHECK(op, "li %0, 1; " op " %1, %2, 1f; li %0, 0; 1:", meaning, 0)
#define LOAD(op, n, meaning)                                                   \
  CHECK(op " " #n, op " %0, " #n "(%3)", meaning, n / 4 + 1)
#define STORE(op, n, cell)                                                     \
  CHECK(op " " #n, "addi %0, %3, 40; " op " %2, " #n " - 40(%0); li %0, 0",    \
        (cell = b, 0), 8)
#define AMO(op, meaning)                                                       \
  CHECK(op, op ".w.aqrl %0, %2, (%3)", (cells->words[0] = (meaning), a), 1)

static void check_arithmetic(void) {
  PLAIN("add", U(a) + b);
  PLAIN("sub", U(a) - b);
  PLAIN("sll", U(a) << (b & 31));
  PLAIN("srl", U(a) >> (b & 31));
  PLAIN("sra", a >> (b & 31));
  PLAIN("slt", a < b);
  PLAIN("sltu", U(a) < U(b));
  PLAIN("and", (a & b));
  PLAIN("or", a | b);
  PLAIN("xor", a ^ b);
  PLAIN("mul", U(a) * b);
  PLAIN("mulh", WIDE(a) * b >> 32);
  PLAIN("mulhsu", WIDE(a) * U(b) >> 32);
  PLAIN("mulhu", (unsigned long long)U(a) * U(b) >> 32);
  PLAIN("div", b == 0 ? -1 : a == MIN && b == -1 ? MIN : a / b);
  PLAIN("divu", b == 0 ? U(-1) : U(a) / b);
  PLAIN("rem", b == 0 ? a : b == -1 ? 0 : a % b);
  PLAIN("remu", b == 0 ? U(a) : U(a) % b);
  IMMEDIATE("addi", -2048, U(a) - 2048);
  IMMEDIATE("addi", 1024, U(a) + 1024);
  IMMEDIATE("slti", -1, a < -1);
  IMMEDIATE("sltiu", -1, U(a) < U(-1));
  IMMEDIATE("andi", -16, a & -16);
  IMMEDIATE("ori", 2047, a | 2047);
  IMMEDIATE("xori", -1, ~a);
  IMMEDIATE("slli", 31, U(a) << 31);
  IMMEDIATE("srli", 0, a);
  IMMEDIATE("srli", 31, U(a) >> 31);
  IMMEDIATE("srai", 7, a >> 7);
  CHECK("lui", "lui %0, 0x80001; slt %0, %0, %1", MIN + 4096 < a, 0);
  CHECK("zero", "add zero, %1, %2; fence; fence.tso; mv %0, zero", 0, 0);
}

// A wrong jump lands on zeros, which are illegal.
static void check_jumps(void) {
  BRANCH("beq", a == b);
  BRANCH("bne", a != b);
  BRANCH("blt", a < b);
  BRANCH("bge", a >= b);
  BRANCH("bltu", U(a) < U(b));
  BRANCH("bgeu", U(a) >= U(b));
  CHECK("far branches",
        "beq %1, %1, 2f; 1: j 3f; .zero 2724; 2: beq %1, %1, 1b; 3: mv %0, %1",
        a, 0);
  CHECK("far jumps", "j 2f; 1: j 3f; .zero 6820; 2: j 1b; 3: mv %0, %1", a, 0);
  CHECK("auipc and jal", "jal %0, 1f; 1: auipc t6, 0xfffff; sub %0, t6, %0",
        -4096, 0);
  CHECK("jalr clears bit 0 and links into its base",
        "auipc t6, 0; addi %0, t6, 20; jalr %0, -3(%0); .zero 4;"
        "sub %0, %0, t6",
        12, 0);
}

static void check_memory(void) {
  LOAD("lb", 0, cells->bytes[0]);
  LOAD("lb", 15, cells->bytes[15]);
  LOAD("lbu", 17, (unsigned char)cells->bytes[17]);
  LOAD("lh", 24, cells->halves[12]);
  LOAD("lhu", 6, (unsigned short)cells->halves[3]);
  LOAD("lw", 28, cells->words[7]);
  STORE("sb", 7, cells->bytes[7]);
  STORE("sb", 9, cells->bytes[9]);
  STORE("sh", 22, cells->halves[11]);
  STORE("sw", 28, cells->words[7]);
  AMO("amoswap", b);
  AMO("amoadd", U(a) + b);
  AMO("amoand", (a & b));
  AMO("amoor", a | b);
  AMO("amoxor", a ^ b);
  AMO("amomin", a < b ? a : b);
  AMO("amomax", a > b ? a : b);
  AMO("amominu", U(a) < U(b) ? a : b);
  AMO("amomaxu", U(a) > U(b) ? a : b);
  CHECK("amo into its operand", "mv %0, %2; amoadd.w %0, %0, (%3)",
        (cells->words[0] = U(a) + b, a), 1);
  CHECK("lr and sc", "lr.w %0, (%3); sc.w t6, %2, (%3); add %0, %0, t6",
        (cells->words[0] = b, a), 1);
  CHECK("sc without lr", "sc.w %0, %2, (%3)", 1, 1);
  CHECK("second sc", "lr.w %0, (%3); sc.w %0, %1, (%3); sc.w %0, %2, (%3)", 1,
        1);
  CHECK("sc elsewhere", "lr.w %0, (%3); addi %0, %3, 4; sc.w %0, %2, (%0)", 1,
        2);
}

int node_main(int id, int nodes, int size) {
  (void)nodes, (void)size;
  if (id == 0) {
    check_arithmetic();
    check_jumps();
    check_memory();
  }
  return 0;
}
