package vtmc.compiler.program;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A type made of fields. A declared one is equal only to itself. Fields are added after it is made,
 * because they may mention it.
 */
public abstract sealed class Composite permits RecordType, EntityType {
  private final String name;
  private final List<Type> arguments;
  private final List<Field> fields = new ArrayList<>();

  Composite(String name, List<Type> arguments) {
    this.name = name;
    this.arguments = List.copyOf(arguments);
  }

  /** The declared name, without type arguments. */
  public String name() {
    return name;
  }

  public List<Type> arguments() {
    return arguments;
  }

  /** The fields, in the order in which they are declared and set. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  public void add(Field field) {
    fields.add(field);
  }

  @Override
  public String toString() {
    return arguments.isEmpty()
        ? name
        : arguments.stream().map(Type::toString).collect(joining(", ", name + "<", ">"));
  }
}
