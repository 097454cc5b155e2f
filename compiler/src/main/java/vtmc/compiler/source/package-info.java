/** Source files, places in them, and the reports that point at those places. */
@NullMarked
package vtmc.compiler.source;

import org.jspecify.annotations.NullMarked;
