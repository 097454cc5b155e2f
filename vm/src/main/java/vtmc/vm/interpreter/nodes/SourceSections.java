package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import vtmc.compiler.source.Span;

/** Gives the places of one program in Truffle's terms. */
public final class SourceSections {
  private final String language;
  private final Map<vtmc.compiler.source.Source, Source> sources = new ConcurrentHashMap<>();

  /** Takes the language's id. */
  public SourceSections(String language) {
    this.language = language;
  }

  /** Says that a file is one that Truffle knows already, with the same offsets. */
  public void equate(vtmc.compiler.source.Source file, Source known) {
    sources.put(file, known);
  }

  public SourceSection of(Span span) {
    Source source = sources.computeIfAbsent(span.source(), this::convert);
    int start = Math.min(span.start(), source.getLength());
    return source.createSection(start, Math.clamp(span.end(), start, source.getLength()) - start);
  }

  private Source convert(vtmc.compiler.source.Source file) {
    Path path = file.path();
    return Source.newBuilder(language, file.text(), file.name())
        .uri(path == null ? null : path.toUri())
        .internal(file.library())
        .build();
  }
}
