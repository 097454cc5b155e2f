/** The engine for parallel loops and blocks, whose tasks form a tree and have no simulated time. */
@NullMarked
package vtmc.vm.kernel.tree;

import org.jspecify.annotations.NullMarked;
