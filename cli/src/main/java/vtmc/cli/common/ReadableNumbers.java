package vtmc.cli.common;

import vtmc.vm.text.Numbers;

/** Numbers for people to read, the same in every locale. */
public final class ReadableNumbers {
  private ReadableNumbers() {}

  /** Six significant digits, or all the digits before the point where they are more. */
  public static String rounded(double x) {
    if (!Double.isFinite(x)) {
      return Numbers.shortest(x);
    }
    if (Math.abs(x) >= 1e5 && Math.abs(x) < 1e16) {
      return Numbers.fixed(x, 0);
    }
    return Numbers.shortest(Numbers.significant(x, 6));
  }

  /** A count with commas between its thousands. */
  public static String grouped(long count) {
    StringBuilder digits = new StringBuilder().append(count);
    for (int i = digits.length() - 3; i > 0; i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** A count and its noun, such as "1 event" or "2,500 events". */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
