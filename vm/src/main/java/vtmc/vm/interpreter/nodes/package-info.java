/**
 * The Truffle nodes, and the builders that make them from a checked program. Types are static, so
 * no node rewrites itself, and all workers share one tree.
 */
@NullMarked
package vtmc.vm.interpreter.nodes;

import org.jspecify.annotations.NullMarked;
