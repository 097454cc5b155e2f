/**
 * Runs parallel statements as execution trees. {@code Trees} drives each outermost one, in order or
 * on an engine as its {@code Pace} says. {@code Jobs} are the nodes, a {@code TreeRunner} runs
 * their code, and a {@code ForkSite} keeps what has been measured of one construct.
 */
@NullMarked
package vtmc.vm.interpreter.tree;

import org.jspecify.annotations.NullMarked;
