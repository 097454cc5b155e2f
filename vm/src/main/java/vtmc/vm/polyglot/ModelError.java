package vtmc.vm.polyglot;

import static java.util.stream.Collectors.joining;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.ExceptionType;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.nodes.SourceSections;

/** Errors of a model, with the reports that the command would print and the place of the first. */
@ExportLibrary(InteropLibrary.class)
final class ModelError extends AbstractTruffleException {
  private static final long serialVersionUID = 1;

  private final ExceptionType type;
  private final transient @Nullable SourceSection place;

  ModelError(ExceptionType type, List<Diagnostic> errors, SourceSections sections) {
    super(errors.stream().map(Diagnostic::render).collect(joining("\n")).stripTrailing());
    Span span = errors.getFirst().span();
    this.type = type;
    this.place = span == null ? null : sections.of(span);
  }

  @ExportMessage
  ExceptionType getExceptionType() {
    return type;
  }

  @ExportMessage
  boolean hasSourceLocation() {
    return place != null;
  }

  @ExportMessage(name = "getSourceLocation")
  SourceSection place() throws UnsupportedMessageException {
    if (place == null) {
      throw UnsupportedMessageException.create();
    }
    return place;
  }
}
