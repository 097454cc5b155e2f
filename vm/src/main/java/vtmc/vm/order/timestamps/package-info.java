/**
 * Finite timestamps for the nodes of an execution tree, after Cleary, McWha and Pearson, "Timestamp
 * Representations for Virtual Sequences". The tree is binary, and its order is depth first: a node,
 * its left subtree, its right subtree.
 */
@NullMarked
package vtmc.vm.order.timestamps;

import org.jspecify.annotations.NullMarked;
