package vtmc.vm.interpreter.values;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Field;
import vtmc.vm.memory.Located;
import vtmc.vm.memory.VersionedObject;

/**
 * An entity: one row of fields, in as many parts as its {@link FieldGroups} has groups. It is
 * itself the first of them, and the others are made when speculation first needs one.
 */
public final class Entity extends Identified implements Located {
  /** With more entities of one type than this, there is enough to do in parallel among them. */
  private static final int FEW = 8;

  private final Population population;

  /** Whether it is its only part. A worker then owns all of it with one comparison. */
  private final boolean whole;

  private volatile VersionedObject @Nullable [] parts;

  /** What it starts beside; itself if it is known to stand alone. */
  private @Nullable Entity anchor;

  /** Its identity is its serial if top-level code makes it, or else negative. */
  public Entity(Population population, long identity) {
    super(population.layout().words(), population.layout().references(), identity);
    this.population = population;
    whole = isOneOfMany() && population.fieldGroups().wholeRollbacks() != null;
    if (population.fieldGroups().firstIsPrivate()) {
      makePrivate();
    }
  }

  boolean isOneOfMany() {
    return identity() < 0 || identity() >= FEW;
  }

  /** From 0 up to 1. Entities that top-level code made one after another lie side by side. */
  @Override
  public double affinity() {
    return population.affinity(identity());
  }

  @Override
  public @Nullable Located anchor() {
    return anchor == this ? null : anchor;
  }

  @Override
  public long peers() {
    return population.size();
  }

  @Override
  public Located location() {
    return this;
  }

  /** Has it start where another does. No task may be able to reach it, or none be speculative. */
  public void anchorTo(Entity other) {
    anchor = other == this || other.anchor == null ? other : other.anchor;
  }

  public boolean isAnchored() {
    return anchor != null;
  }

  /** Those that events make, such as the places in a line, may be millions. */
  @Override
  protected boolean restsLong() {
    return identity() < 0;
  }

  public EntityType type() {
    return population.type();
  }

  /** Whether it is of this type, or has this interface. */
  public boolean isA(EntityType wanted) {
    return type() == wanted || (wanted.isInterface() && hasInterface(wanted));
  }

  @TruffleBoundary
  private boolean hasInterface(EntityType wanted) {
    return type().isA(wanted);
  }

  /** It is the same in every simulation of the program. */
  public String typeName() {
    return population.typeName();
  }

  /** A field that never changes, or any while nothing is speculative. */
  public @Nullable Object constant(Field field) {
    return population.layout().slot(field.index()).load(StateAccess.DIRECT, this);
  }

  @Override
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    int group = population.fieldGroups().groupOf(reference, slot);
    return group == FieldGroups.NONE ? null : part(group);
  }

  FieldGroups fieldGroups() {
    return population.fieldGroups();
  }

  public VersionedObject part(int group) {
    if (group == 0 || whole) {
      return this;
    }
    VersionedObject[] made = parts;
    return (made == null ? makeParts() : made)[group];
  }

  private synchronized VersionedObject[] makeParts() {
    VersionedObject[] made = parts;
    if (made == null) {
      made = new VersionedObject[population.fieldGroups().groups()];
      Arrays.setAll(made, group -> group == 0 ? this : new Other(group));
      parts = made;
    }
    return made;
  }

  @Override
  public List<Stretch> stretches() {
    return stretches(0);
  }

  private List<Stretch> stretches(int group) {
    List<Stretch> stretches = population.fieldGroups().stretches(this, group);
    for (int slot = 0; slot < referenceCount(); slot++) {
      if (reference(slot) instanceof CollectionObject held && held.hasJoined(this, group)) {
        stretches.addAll(held.stretches());
      }
    }
    return stretches;
  }

  @Override
  public void blame() {
    rollbacks(0).increment();
  }

  /** What counts the conflicts on one of its parts. */
  LongAdder rollbacks(int group) {
    FieldGroups groups = population.fieldGroups();
    return whole ? requireNonNull(groups.wholeRollbacks()) : groups.group(group).rollbacks();
  }

  private final class Other extends VersionedObject {
    private final int group;

    Other(int group) {
      this.group = group;
      if (population.fieldGroups().group(group).isPrivate()) {
        makePrivate();
      }
    }

    @Override
    public Located location() {
      return Entity.this;
    }

    @Override
    public List<Stretch> stretches() {
      return Entity.this.stretches(group);
    }

    @Override
    public void blame() {
      rollbacks(group).increment();
    }
  }
}
