/**
 * A step of the launcher's build, which rewrites jars so that the AOT cache can hold all that they
 * need at start-up. The classes do what they did before.
 */
@NullMarked
package vtmc.cli.jars;

import org.jspecify.annotations.NullMarked;
