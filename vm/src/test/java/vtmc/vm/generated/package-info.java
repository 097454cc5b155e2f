/**
 * Seeded random programs, and the harness that holds every engine to their sequential result.
 *
 * <p>{@link vtmc.vm.generated.RandomProgram} writes a program, and {@link vtmc.vm.generated.Trial}
 * runs it under the {@link vtmc.vm.generated.Engine engines}. {@code scripts/random-programs} does
 * so for any range of seeds.
 *
 * <p>Every generated statement may use two ints: the constant {@code n}, and the variable {@code
 * h}. Whatever a task reads is mixed into {@code h}, which it prints and hands to its children. So
 * one stale read shows in the output. {@link vtmc.vm.generated.Constructs} writes parallel
 * statements, whose pieces do the same.
 */
@NullMarked
package vtmc.vm.generated;

import org.jspecify.annotations.NullMarked;
