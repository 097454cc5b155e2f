package vtmc.vm.interpreter.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;

/**
 * A field that is read from a file or written to one.
 *
 * @param given if the field has a default, the flag that says that the file gave it a value
 */
record Column(Field field, @Nullable Field given) {
  /** The columns of a record, or of a draft as {@link Builtin#READ_CSV} describes it. */
  static List<Column> of(RecordType row) {
    List<Field> flags = row.fields().stream().filter(field -> !field.parameter()).toList();
    return row.fields().stream()
        .filter(Field::parameter)
        .map(field -> new Column(field, named(field.name(), flags)))
        .toList();
  }

  private static @Nullable Field named(String name, List<Field> flags) {
    return flags.stream().filter(flag -> flag.name().equals(name)).findAny().orElse(null);
  }

  String name() {
    return field.name();
  }

  boolean hasDefault() {
    return given != null;
  }

  boolean isOptional() {
    return field.type() instanceof Type.OptionalOf;
  }

  /** The type of a cell that is not empty. */
  Type type() {
    return field.type() instanceof Type.OptionalOf optional ? optional.value() : field.type();
  }
}
