package vtmc.compiler.syntax;

import java.util.List;
import java.util.Map;
import vtmc.compiler.source.Source;

/**
 * A parsed file.
 *
 * @param imports the files that this one is the first to import, by the offset of the import
 */
public record ParsedFile(
    Source source, List<Statement> statements, Map<Integer, ParsedFile> imports) {}
