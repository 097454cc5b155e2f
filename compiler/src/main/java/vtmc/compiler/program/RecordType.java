package vtmc.compiler.program;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value that is a row of fields and never changes.
 *
 * <p>A function value, and a value of an enum with data, is a record of one of several
 * <em>variants</em>. Each has the {@link #TAG} as its first field, and their common type has no
 * other. So code reads the tag, and then {@linkplain Expr.Cast casts} the value to its variant.
 */
public final class RecordType extends Composite implements Type {
  public static final Field TAG = new Field("(tag)", Basic.INT, 0, false, false, false);

  /** How it came to be. Tuples and functions are equal if their arguments are. */
  public enum Form {
    DECLARED,
    TUPLE,
    FUNCTION,
    ENUM,
    VARIANT
  }

  private final Form form;
  private final long tag;
  private final List<RecordType> variants = new ArrayList<>(0);
  private final int hash;

  /** One instantiation of a declared record. */
  public RecordType(String name, List<Type> arguments) {
    this(name, arguments, Form.DECLARED, 0);
  }

  private RecordType(String name, List<Type> arguments, Form form, long tag) {
    super(name, arguments);
    this.form = form;
    this.tag = tag;
    this.hash = 31 * (31 * name.hashCode() + arguments.hashCode()) + Long.hashCode(tag);
    if (form != Form.DECLARED && form != Form.TUPLE) {
      add(TAG);
    }
  }

  public static RecordType tuple(List<Type> parts) {
    RecordType tuple = new RecordType("", parts, Form.TUPLE, 0);
    parts.forEach(part -> tuple.addField(Integer.toString(tuple.fields().size()), part));
    return tuple;
  }

  /** Its arguments are the parameters and then the result. */
  public static RecordType function(List<Type> parameters, Type result) {
    List<Type> arguments = new ArrayList<>(parameters);
    arguments.add(result);
    return new RecordType("fn", arguments, Form.FUNCTION, 0);
  }

  /** An enum with data, which has no variant yet. */
  public static RecordType enumeration(String name) {
    return new RecordType(name, List.of(), Form.ENUM, 0);
  }

  /** A variant with no field yet but its tag. */
  public static RecordType variant(String name, long tag) {
    return new RecordType(name, List.of(), Form.VARIANT, tag);
  }

  /** The type if it has this form, or else null. */
  public static @Nullable RecordType of(Form form, @Nullable Type type) {
    return type instanceof RecordType record && record.form == form ? record : null;
  }

  public void addField(String name, Type type) {
    add(new Field(name, type, fields().size(), false, true, false));
  }

  /** Gives an enum its next variant. */
  public RecordType addVariant(String name) {
    variants.add(variant(name, variants.size()));
    return variants.getLast();
  }

  public Form form() {
    return form;
  }

  /** That of a variant. */
  public long tag() {
    return tag;
  }

  /** Those of an enum, each at the index of its tag. */
  public List<RecordType> variants() {
    return Collections.unmodifiableList(variants);
  }

  /** The fields of a variant, without its tag. */
  public List<Field> data() {
    return fields().subList(1, fields().size());
  }

  /** Those of a function. */
  public List<Type> parameters() {
    return arguments().subList(0, arguments().size() - 1);
  }

  public Type result() {
    return arguments().getLast();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || ((form == Form.TUPLE || form == Form.FUNCTION)
            && other instanceof RecordType record
            && record.form == form
            && record.arguments().equals(arguments()));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return switch (form) {
      case TUPLE -> inBrackets(arguments());
      case FUNCTION ->
          "fn" + inBrackets(parameters()) + (result() == Basic.VOID ? "" : " -> " + result());
      case DECLARED, ENUM, VARIANT -> super.toString();
    };
  }

  private static String inBrackets(List<Type> types) {
    return types.stream().map(Type::toString).collect(joining(", ", "(", ")"));
  }
}
