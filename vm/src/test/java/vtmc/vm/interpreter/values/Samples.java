package vtmc.vm.interpreter.values;

import java.util.List;
import java.util.stream.IntStream;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

/** Values for the tests of collections. */
final class Samples {
  static final Type OPTIONAL_INT = new Type.OptionalOf(Basic.INT);

  private Samples() {}

  static Object of(Type type, int number) {
    return switch (type) {
      case Basic.INT -> (long) number << 32;
      case Basic.FLOAT -> number / 4.0;
      case Basic.BOOL -> number % 2 == 0;
      // "Aa" and "BB" have one hash code, so all these strings collide.
      case Basic.STRING ->
          Integer.toBinaryString(1024 + number).replace("0", "Aa").replace("1", "BB");
      default -> number == 0 ? null : (Object) (long) number;
    };
  }

  static List<Object> elements(ListObject list, ValueKind kind) {
    return IntStream.range(0, list.length(StateAccess.DIRECT))
        .mapToObj(i -> list.get(StateAccess.DIRECT, kind, i))
        .toList();
  }
}
