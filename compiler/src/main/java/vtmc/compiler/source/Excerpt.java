package vtmc.compiler.source;

/** The first line of a span as a terminal shows it, and the carets that go under the span. */
record Excerpt(String text, String carets) {
  /** A line of more chars than this is cut around the span. */
  private static final int LONGEST_LINE = 160;

  /** How many chars a cut line keeps of the span, and on each side of it. */
  private static final int KEPT = 50;

  private static final String TAB = "    ";
  private static final String CUT = "...";

  static Excerpt of(Span span) {
    String source = span.source().text();
    int start = span.start();
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int lineFeed = source.indexOf('\n', start);
    int lineEnd = lineFeed < 0 ? source.length() : lineFeed;
    int end = Math.clamp(span.end(), start, lineEnd);
    int from = lineStart;
    int to = lineEnd;
    if (lineEnd - lineStart > LONGEST_LINE) {
      from = boundary(source, Math.max(lineStart, start - KEPT));
      end = boundary(source, Math.min(end, start + KEPT));
      to = boundary(source, Math.min(lineEnd, end + KEPT));
    }
    String before = (from > lineStart ? CUT : "") + visible(source.substring(from, start));
    String marked = visible(source.substring(start, end));
    String after = visible(source.substring(end, to)) + (to < lineEnd ? CUT : "");
    return new Excerpt(
        before + marked + after,
        " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked))));
  }

  /** The offset itself, or the one before it if it splits a surrogate pair. */
  private static int boundary(String text, int offset) {
    boolean splits =
        offset > 0 && offset < text.length() && Character.isLowSurrogate(text.charAt(offset));
    return splits ? offset - 1 : offset;
  }

  private static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.replace("\t", TAB)
        .codePoints()
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? 0xFFFD : c));
    return shown.toString();
  }

  private static int width(String text) {
    return text.codePoints().map(Excerpt::cells).sum();
  }

  private static int cells(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK, Character.ENCLOSING_MARK, Character.FORMAT -> 0;
      default -> isWide(c) ? 2 : 1;
    };
  }

  /** The main blocks that Unicode's East Asian Width property calls wide or fullwidth. */
  private static boolean isWide(int c) {
    return (c >= 0x1100 && c <= 0x115F)
        || (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFE30 && c <= 0xFE6F)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0xFFE0 && c <= 0xFFE6)
        || (c >= 0x20000 && c <= 0x3FFFD)
        || Character.isEmojiPresentation(c);
  }
}
