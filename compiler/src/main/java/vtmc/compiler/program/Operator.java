package vtmc.compiler.program;

/** An operator on two operands of one type, which is also the type of the result. */
public enum Operator {
  /** On ints, floats and strings. */
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** {@code /}, on floats only. */
  DIVIDE,
  /** {@code div}, on ints and floats. */
  FLOOR_DIVIDE,
  MODULO,
  /** On ints and bools, as are the next two. */
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED
}
