package vtmc.compiler.program;

/** A field, told from those of other types. */
public record FieldKey(Composite type, int index) {
  public static FieldKey of(Expr.Member member) {
    return new FieldKey((Composite) member.owner().type(), member.field().index());
  }

  public Field field() {
    return type.fields().get(index);
  }

  @Override
  public String toString() {
    // The one field of a cell has no name.
    return field().name().isEmpty() ? type.toString() : type + "." + field().name();
  }
}
