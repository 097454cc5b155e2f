package vtmc.compiler.partition;

import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;

/** A field, told from those of other types. */
record FieldKey(Composite type, int index) {
  static FieldKey of(Expr.Member member) {
    return new FieldKey((Composite) member.owner().type(), member.field().index());
  }

  Field field() {
    return type.fields().get(index);
  }

  @Override
  public String toString() {
    // The one field of a cell has no name.
    return field().name().isEmpty() ? type.toString() : type + "." + field().name();
  }
}
