package vtmc.compiler.partition;

import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;

/** A field, told from those of other types. */
record Member(Composite type, int index) {
  static Member of(Expr.Member member) {
    return new Member((Composite) member.owner().type(), member.field().index());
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
