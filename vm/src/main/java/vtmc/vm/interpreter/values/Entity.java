package vtmc.vm.interpreter.values;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.vm.memory.SpaceObject;

/** An entity: one object that holds its fields. */
public final class Entity extends SpaceObject implements Identified {
  private final Population population;

  /** Its serial if top-level code made it, or else negative. It is the same in every run. */
  private final long identity;

  Entity(Population population, int words, long identity) {
    super(words, population.layout().references());
    this.population = population;
    this.identity = identity;
  }

  /** From 0 up to 1. Entities that top-level code made one after another lie side by side. */
  public double affinity() {
    return population.affinity(identity);
  }

  @Override
  public long identity() {
    return identity;
  }

  /** Those that events make, such as the places in a line, may be millions. */
  @Override
  protected boolean restsLong() {
    return identity < 0;
  }

  /** A field that never changes. */
  @Nullable Object constant(Field field) {
    return population.layout().slot(field.index()).load(Access.DIRECT, this);
  }
}
