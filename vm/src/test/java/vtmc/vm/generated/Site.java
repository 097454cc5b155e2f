package vtmc.vm.generated;

import org.jspecify.annotations.Nullable;

/**
 * What the code at some point may do.
 *
 * @param self the type of {@code self}, if the code may use it
 * @param waits whether it may wait
 */
record Site(@Nullable Species self, boolean waits) {
  static final Site PLAIN = new Site(null, false);

  Site withoutSelf() {
    return new Site(null, waits);
  }

  Site withoutWaits() {
    return new Site(self, false);
  }
}
