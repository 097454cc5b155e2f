package vtmc.compiler.check;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import vtmc.compiler.syntax.ParsedFile;

/**
 * The standard library, as the checker takes it.
 *
 * @param core the files that every program has
 * @param onDemand for each name that another file offers, that file
 * @param parser gives the syntax tree of such a file
 */
public record StandardLibrary(
    List<ParsedFile> core, Map<String, String> onDemand, Function<String, ParsedFile> parser) {}
