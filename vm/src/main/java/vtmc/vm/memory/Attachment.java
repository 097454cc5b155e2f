package vtmc.vm.memory;

import org.jspecify.annotations.Nullable;

/**
 * Something that few objects have, and for which the others give up no room. It takes the field of
 * the object's {@linkplain VersionedObject#placement placement}, and holds that in turn.
 */
public abstract class Attachment {
  @Nullable Object placement;

  protected Attachment() {}
}
