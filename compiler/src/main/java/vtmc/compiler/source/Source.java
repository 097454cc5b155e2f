package vtmc.compiler.source;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The text of one file.
 *
 * @param name what reports call it: the path as the user would write it
 * @param path its absolute location, or null if it is not a file of the user's
 * @param library whether it is part of the standard library, which reports never point into
 */
public record Source(String name, @Nullable Path path, String text, boolean library) {}
