package vtmc.cli.test;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vtmc.cli.common.ReadableNumbers;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Span;

/** What the comments of a test file say that it does. */
final class Expectations {
  /** Printed text takes the rest of its line; an error's text ends at the next expectation. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "// *expect(?:: ?(?<printed>.*)"
              + "| (?<runtime>runtime )?error:(?<error>.*?)(?=// *expect(?::| error:| runtime)|$))",
          Pattern.DOTALL);

  /** How many lines of each side a difference shows. */
  private static final int SHOWN = 8;

  enum Kind {
    OUTPUT("output"),
    COMPILE_ERROR("compile error"),
    RUNTIME_ERROR("run-time error");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }
  }

  private record Expectation(Kind kind, int line, String text) {}

  private final Source source;
  private final List<Expectation> output = new ArrayList<>();
  private final List<Expectation> errors = new ArrayList<>();

  Expectations(Source source) {
    this.source = source;
    int line = 0;
    for (String text : source.text().split("\n", -1)) {
      line++;
      Matcher comment = COMMENT.matcher(text);
      while (comment.find()) {
        String printed = comment.group("printed");
        if (printed != null) {
          output.add(new Expectation(Kind.OUTPUT, line, printed));
        } else {
          Kind kind = comment.group("runtime") == null ? Kind.COMPILE_ERROR : Kind.RUNTIME_ERROR;
          errors.add(new Expectation(kind, line, comment.group("error").strip()));
        }
      }
    }
  }

  /** Describes each way in which the printed lines and the errors, all of one kind, differ. */
  List<String> compare(List<String> printed, Kind kind, List<Diagnostic> diagnostics) {
    List<String> problems = new ArrayList<>();
    List<Expectation> unmet = new ArrayList<>(errors);
    for (Diagnostic diagnostic : diagnostics) {
      unmet.stream()
          .filter(expected -> expected.kind() == kind && isMet(expected, diagnostic))
          .findFirst()
          .ifPresentOrElse(
              unmet::remove,
              () ->
                  problems.add("unexpected " + kind.noun + ":\n" + diagnostic.render().indent(2)));
    }
    for (Expectation expected : unmet) {
      problems.add(
          "line %d: expected a %s with \"%s\""
              .formatted(expected.line(), expected.kind().noun, expected.text()));
    }
    List<String> wanted = output.stream().map(Expectation::text).toList();
    boolean explained = kind == Kind.COMPILE_ERROR && !problems.isEmpty();
    if (!wanted.equals(printed) && !explained) {
      problems.add(difference(wanted, printed));
    }
    return problems;
  }

  private boolean isMet(Expectation expected, Diagnostic diagnostic) {
    Span span = diagnostic.span();
    String message = diagnostic.message() + "\n" + diagnostic.advice();
    return span != null
        && span.source().equals(source)
        && span.line() == expected.line()
        && message.toLowerCase(Locale.ROOT).contains(expected.text().toLowerCase(Locale.ROOT));
  }

  /** The stretch from the first line that differs to the last, after one line that agrees. */
  private String difference(List<String> wanted, List<String> printed) {
    int common = Math.min(wanted.size(), printed.size());
    int head = 0;
    while (head < common && wanted.get(head).equals(printed.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < common
        && wanted.reversed().get(tail).equals(printed.reversed().get(tail))) {
      tail++;
    }
    StringBuilder text = new StringBuilder();
    if (head < output.size()) {
      text.append("line ").append(output.get(head).line()).append(": ");
    }
    text.append("the output differs (- expected, + printed):\n");
    show(text, ' ', printed.subList(Math.max(0, head - 1), head));
    show(text, '-', wanted.subList(head, wanted.size() - tail));
    show(text, '+', printed.subList(head, printed.size() - tail));
    return text.toString();
  }

  private static void show(StringBuilder text, char mark, List<String> lines) {
    for (String line : lines.subList(0, Math.min(SHOWN, lines.size()))) {
      boolean unclear = line.isEmpty() || !line.equals(line.stripTrailing());
      text.append("  ").append(mark).append(' ');
      text.append(unclear ? '"' + line + '"' : line).append('\n');
    }
    if (lines.size() > SHOWN) {
      text.append("    and ").append(ReadableNumbers.counted(lines.size() - SHOWN, "more line"));
      text.append('\n');
    }
  }
}
