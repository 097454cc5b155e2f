/**
 * The language as Truffle's polyglot {@code Context} knows it, and the profiler, which needs such a
 * context. A plain run loads none of this.
 */
@NullMarked
package vtmc.vm.polyglot;

import org.jspecify.annotations.NullMarked;
