package vtmc.cli.jars;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Code with each kind of call site that the rewriter meets. It gives all that those compute. */
public final class Specimen implements Supplier<List<Object>> {
  enum Size {
    SMALL,
    LARGE {}
  }

  record Empty() {}

  record Whole(boolean z, byte b, char c, short s, int i, long l) {}

  record Mixed(float f, double d, Object any) {}

  interface Switches {
    static String byType(Object value) {
      return switch (value) {
        case null -> "null";
        case Size.LARGE -> "large";
        case Size _ -> "size";
        case String text when text.isEmpty() -> "empty";
        case CharSequence _ -> "text";
        case Mixed(_, _, Empty _) -> "nested";
        case int[] _, Whole _ -> "ints";
        default -> "other";
      };
    }

    static String byEnum(Size size, boolean guard) {
      return switch (size) {
        case null -> "null";
        case Size _ when guard -> "guarded";
        case LARGE -> "large";
        case SMALL -> "small";
      };
    }
  }

  /** Its labels are of kinds that the rewriter leaves alone. */
  static final class Constants {
    private Constants() {}

    static String byText(String text) {
      return switch (text) {
        case "" -> "empty";
        case String other -> other;
      };
    }
  }

  @Override
  public List<Object> get() {
    List<Object> results = new ArrayList<>();
    for (Object one : records()) {
      results.add(one.hashCode());
      records().forEach(other -> results.add(one.equals(other)));
      Arrays.asList(null, "", one).forEach(other -> results.add(one.equals(other)));
      results.add(Switches.byType(one));
    }
    for (Object value : Arrays.asList(null, Size.SMALL, Size.LARGE, "", "a", new int[0], 1)) {
      results.add(Switches.byType(value));
    }
    for (Size size : Arrays.asList(null, Size.SMALL, Size.LARGE)) {
      results.addAll(List.of(Switches.byEnum(size, false), Switches.byEnum(size, true)));
    }
    results.addAll(List.of(Constants.byText(""), Constants.byText("a")));
    return results;
  }

  private static List<Object> records() {
    return List.of(
        new Empty(),
        new Whole(true, (byte) -1, 'x', (short) -2, 3, -1L << 40),
        new Whole(true, (byte) -1, 'x', (short) -2, 3, 0),
        new Whole(false, (byte) -1, 'x', (short) -2, 3, 0),
        new Mixed(Float.NaN, Double.NaN, null),
        new Mixed(0f, 0.0, new Empty()),
        new Mixed(-0f, 0.0, new Empty()),
        new Mixed(0f, -0.0, new Empty()),
        new Mixed(0f, 0.0, List.of(1)));
  }
}
