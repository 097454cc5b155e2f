package vtmc.compiler.program;

import java.util.List;

/** One instantiation of a declared entity. */
public final class EntityType extends Composite implements Type {
  public EntityType(String name, List<Type> arguments) {
    super(name, arguments);
  }
}
