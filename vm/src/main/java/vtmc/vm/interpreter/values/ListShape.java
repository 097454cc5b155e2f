package vtmc.vm.interpreter.values;

import vtmc.compiler.program.Type;

/** How the elements of one type of list are held and compared. */
public record ListShape(ValueKind kind, Equality equality) {
  public static ListShape of(Type.ListOf type) {
    return new ListShape(ValueKind.of(type.element()), new Equality(type.element()));
  }
}
