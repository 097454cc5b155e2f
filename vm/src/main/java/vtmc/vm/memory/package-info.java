/**
 * Objects as speculative tasks see them. Space-time memory gives each a stack of versions with
 * reader logs. Owned memory does that only for those which several workers use.
 */
@NullMarked
package vtmc.vm.memory;

import org.jspecify.annotations.NullMarked;
