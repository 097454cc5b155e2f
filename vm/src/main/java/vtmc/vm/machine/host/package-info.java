/**
 * A timed machine whose processors have only memory of their own, and send each other messages: the
 * host of Chandrasekaran and Hill's "Optimistic Simulation of Parallel Architectures Using Program
 * Executables". It runs every protocol.
 *
 * <p>A protocol only decides when an event may start, and what that costs. The kernel below still
 * keeps versions, free of charge, so no mistake about a model can give a wrong result. A {@code
 * SharingAuditor} refuses a model that the protocol alone could not have run.
 */
@NullMarked
package vtmc.vm.machine.host;

import org.jspecify.annotations.NullMarked;
