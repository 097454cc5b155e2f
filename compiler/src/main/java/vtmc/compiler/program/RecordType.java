package vtmc.compiler.program;

import java.util.List;

/** One instantiation of a declared record. */
public final class RecordType extends Composite implements Type {
  public RecordType(String name, List<Type> arguments) {
    super(name, arguments);
  }
}
