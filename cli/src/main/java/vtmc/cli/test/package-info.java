/**
 * The command {@code test}, which runs models and compares them with what their comments expect.
 */
@NullMarked
package vtmc.cli.test;

import org.jspecify.annotations.NullMarked;
