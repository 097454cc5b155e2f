/** The order in which events run, decided without a global counter, and a queue that keeps it. */
@NullMarked
package vtmc.vm.order;

import org.jspecify.annotations.NullMarked;
