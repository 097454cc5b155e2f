package vtmc.grammar;

import java.util.ArrayDeque;
import java.util.Deque;

/** The brackets that are open inside a string, by which the lexer finds where a hole ends. */
final class StringNesting {
  /** A hole is the part of a string that stands in braces. */
  enum Opener {
    HOLE,
    BRACE,
    BRACKET
  }

  private final Deque<Opener> open = new ArrayDeque<>();

  void open(Opener opener) {
    if (opener == Opener.HOLE || !open.isEmpty()) {
      open.push(opener);
    }
  }

  void closeBracket() {
    if (open.peek() == Opener.BRACKET) {
      open.pop();
    }
  }

  /** Closes the innermost brace, with any brackets left open in it; true if it began a hole. */
  boolean closeBrace() {
    while (open.peek() == Opener.BRACKET) {
      open.pop();
    }
    return open.poll() == Opener.HOLE;
  }

  /** Whether the lexer is in a hole and outside all of its brackets. */
  boolean allowsFormat() {
    return open.peek() == Opener.HOLE;
  }

  void clear() {
    open.clear();
  }
}
