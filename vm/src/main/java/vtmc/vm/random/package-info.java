/**
 * Random numbers: the keys of streams, the generator, and the distributions.
 *
 * <p>Every bit that comes out of this package is frozen by {@code spec/random.md}, down to the
 * order of floating-point operations. Samplers keep no state but the generator's two words, so a
 * stream rolls back by restoring those. Any public sampler may be called from compiled guest code:
 * what is not small enough to inline stands behind a {@code TruffleBoundary}.
 */
@NullMarked
package vtmc.vm.random;

import org.jspecify.annotations.NullMarked;
