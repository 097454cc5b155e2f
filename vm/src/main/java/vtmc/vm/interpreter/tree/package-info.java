/**
 * Runs parallel statements as execution trees. {@code TreeLauncher} drives each outermost one, in
 * order or on an engine as its {@code TreeDispatch} says. {@code TreeJobs} are the nodes, a {@code
 * TreeRunner} runs their code, and a {@code ForkSite} keeps what has been measured of one
 * construct.
 */
@NullMarked
package vtmc.vm.interpreter.tree;

import org.jspecify.annotations.NullMarked;
