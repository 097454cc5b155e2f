package vtmc.vm.generated;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A top-level variable, a field or a local.
 *
 * @param home the species whose field it is, if any
 * @param wrappers what lies around the data, outermost first
 * @param mutable whether it is declared {@code var}
 */
record Subject(
    String name, @Nullable Species home, List<Wrapper> wrappers, Data data, boolean mutable) {

  /**
   * A list, map, record, optional or entity that holds other state.
   *
   * @param step the suffix that leads to what it holds; the same each time while {@code n} is
   * @param assignable whether that can be assigned
   */
  record Wrapper(String type, String initial, String step, boolean assignable) {
    /** Data that is changed by assignment needs a wrapper that is {@code assignable}. */
    static Wrapper around(Draft draft, String type, String initial, boolean assignable) {
      return switch (draft.dice.between(assignable ? 2 : 0, 5)) {
        case 0 -> new Wrapper("Box<" + type + ">", "Box(" + initial + ")", ".item", false);
        case 1 ->
            type.endsWith("?")
                ? around(draft, type, initial, false)
                : new Wrapper(type + "?", "same<%s?>(%s)".formatted(type, initial), "!", false);
        case 2 ->
            new Wrapper("List<" + type + ">", "[" + initial + " for j in 0..3]", "[n % 3]", true);
        case 3 -> {
          String map = "Map<int, " + type + ">";
          String name = draft.fresh("table");
          draft.declare(
              null,
              "fn %s() -> %s {\nlet m = %s()\nfor j in 0..3 { m[j] = %s }\nreturn m\n}"
                  .formatted(name, map, map, initial));
          yield new Wrapper(map, name + "()", "[n % 3]", true);
        }
        default -> {
          String name = draft.fresh("Cell");
          draft.declare(null, "entity %s(var item: %s) {}".formatted(name, type));
          yield new Wrapper(name, name + "(" + initial + ")", ".item", true);
        }
      };
    }
  }

  /** The type at a depth, where 0 is the variable's own and the last is that of its data. */
  String type(int depth) {
    return depth < wrappers.size() ? wrappers.get(depth).type() : data.type();
  }

  String initial(int depth) {
    return depth < wrappers.size() ? wrappers.get(depth).initial() : data.initial();
  }

  boolean isAssignable(int depth) {
    return depth == 0 ? mutable : wrappers.get(depth - 1).assignable();
  }

  /** The number of depths at which there is something to hold an alias of. */
  int references() {
    return wrappers.size() + (data.isReference() ? 1 : 0);
  }

  String declaration(String value) {
    return (mutable ? "var " : "let ") + name + " = " + value;
  }
}
