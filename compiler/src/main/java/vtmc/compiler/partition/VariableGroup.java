package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;

/**
 * Variables that share an object: some globals, some fields and collections of each entity of a
 * type, or one collection.
 */
public final class VariableGroup {
  private final @Nullable EntityType owner;
  private final String reason;
  final List<StateVariable> members = new ArrayList<>();

  VariableGroup(@Nullable EntityType owner, String reason) {
    this.owner = owner;
    this.reason = reason;
  }

  /** The type whose entities each have such an object, if any. */
  public @Nullable EntityType owner() {
    return owner;
  }

  /** Why just these are together, as a clause; empty for a collection by itself. */
  public String reason() {
    return reason;
  }

  public List<StateVariable> members() {
    return Collections.unmodifiableList(members);
  }

  public boolean isPrivate() {
    return members.getFirst().treatment() == Treatment.PRIVATE;
  }
}
