package vtmc.cli.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.parse.EditorSupport;

/** Cuts a stream of lines into inputs. It shows no prompt. */
final class PipedInputs implements InputSource {
  /** How long to wait for an {@code else}, when the writer may be waiting for an answer. */
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private static final Pattern ELSE = Pattern.compile("\\s*else\\b.*");
  private static final Pattern NOTHING = Pattern.compile("\\s*(//.*)?");

  private final BufferedReader in;
  private @Nullable String ahead;

  PipedInputs(Reader in) {
    this.in = new BufferedReader(in);
  }

  @Override
  public @Nullable String next() throws IOException {
    String line = take();
    if (line == null || ColonCommand.isOne(line)) {
      return line;
    }
    StringBuilder text = new StringBuilder(line);
    // Of the earlier lines only the open brackets matter, so a long input is not read over and
    // over.
    String gist = line;
    while (belongsTo(gist, text)) {
      String more = "\n" + take();
      String open = EditorSupport.endsInComment(gist) ? "" : EditorSupport.closers(gist);
      gist = (open.isEmpty() ? gist : openers(open)) + more;
      text.append(more);
    }
    return text.toString();
  }

  private static String openers(String closers) {
    String reversed = new StringBuilder(closers).reverse().toString();
    return reversed.replace(')', '(').replace(']', '[').replace('}', '{');
  }

  /** Whether the next line does. */
  private boolean belongsTo(String gist, StringBuilder text) throws IOException {
    if (EditorSupport.goesOn(gist)) {
      String line = peek();
      return line != null && (!ColonCommand.isOne(line) || EditorSupport.endsInComment(gist));
    }
    String line = EditorSupport.takesElse(text.toString()) && comesSoon() ? peek() : null;
    return line != null && (ELSE.matcher(line).matches() || NOTHING.matcher(line).matches());
  }

  private boolean comesSoon() throws IOException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!in.ready() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(PATIENCE.toNanos() / 50);
    }
    return in.ready();
  }

  private @Nullable String peek() throws IOException {
    if (ahead == null) {
      String line = in.readLine();
      ahead = line != null && line.startsWith("\uFEFF") ? line.substring(1) : line;
    }
    return ahead;
  }

  private @Nullable String take() throws IOException {
    String line = peek();
    ahead = null;
    return line;
  }
}
