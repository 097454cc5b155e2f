package vtmc.compiler.program;

/**
 * The format after the colon in a string's braces, already checked against the value's type.
 *
 * @param align {@code <}, {@code >}, or a space if none is given
 * @param width 0 if none is given
 * @param precision -1 if none is given
 * @param conversion one of {@code dfexb}, or a space if none is given
 */
public record Format(char align, boolean zeros, int width, int precision, char conversion) {
  /** No format at all. */
  public static final Format PLAIN = new Format(' ', false, 0, -1, ' ');
}
