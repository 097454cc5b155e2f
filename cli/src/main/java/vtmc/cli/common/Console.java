package vtmc.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Warning;

/**
 * The user's end of a command: standard output, standard error and Ctrl-C. Any thread may use it.
 *
 * <p>Output is buffered, and flushed before anything goes to standard error. The progress bar is
 * erased before anything else is written, so where both streams reach one terminal they neither
 * change places nor share a line. A write never throws: see {@link #failure}.
 */
public final class Console {
  private static final int MOST_WARNINGS = 100;

  private static final int BUFFER_CHARS = 1 << 15;
  private static final String ERASE_LINE = "\r\033[K";

  /** A bar that wrapped on a narrow terminal could not be erased. */
  private static final String WRAP_OFF = "\033[?7l";

  private static final String WRAP_ON = "\033[?7h";

  /** These are encoded ahead, since there is no room to do so when they are needed. */
  private static final byte[] NEW_LINE = {'\n'};

  private static final byte[] FULL_HEAP =
      """
      error: the program ran out of memory
         = if the model needs more, set a larger limit with -Xmx in VTMC_JAVA_OPTIONS
      """
          .getBytes(UTF_8);

  private final OutputStream out;
  private final OutputStream err;
  private final boolean showsBar;
  private final boolean debugging;
  private final StringBuilder buffer = new StringBuilder();
  private @Nullable InputStream in;
  private boolean printed;
  private boolean barDrawn;
  private volatile boolean interrupted;
  private volatile @Nullable IOException failure;

  /**
   * Takes unbuffered streams.
   *
   * @param showsBar whether {@code err} is a terminal on which a progress bar may be drawn
   * @param debugging whether a fault in vtmc is to be reported with its stack trace
   */
  public Console(OutputStream out, OutputStream err, boolean showsBar, boolean debugging) {
    this.out = out;
    this.err = err;
    this.showsBar = showsBar;
    this.debugging = debugging;
  }

  /** Has this stand for the process's standard input. */
  public Console reading(InputStream stream) {
    in = stream;
    return this;
  }

  public InputStream input() {
    return in == null ? System.in : in;
  }

  /** Whether standard input and standard output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  public // From JDK 25 on it is null again if they are not.
  boolean isTerminal() {
    java.io.Console terminal = in == null ? System.console() : null;
    return terminal != null && terminal.isTerminal();
  }

  /** Writes whole lines to standard output. */
  public synchronized void print(String lines) {
    buffer.append(lines);
    printed = true;
    if (buffer.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  public synchronized void printLine(String line) {
    buffer.append(line);
    print("\n");
  }

  public synchronized boolean hasPrinted() {
    return printed;
  }

  public synchronized void flush() {
    send(buffer.toString().getBytes(UTF_8));
    buffer.setLength(0);
  }

  /** Writes bytes of any encoding to standard output, at once. */
  public synchronized void write(byte[] bytes) {
    flush();
    printed = true;
    send(bytes);
  }

  private void send(byte[] bytes) {
    if (bytes.length > 0 && failure == null) {
      eraseBar();
      try {
        out.write(bytes);
      } catch (IOException e) {
        failure = e;
      }
    }
  }

  /** Writes whole lines to standard error. */
  public synchronized void report(String lines) {
    flush();
    eraseBar();
    writeError(lines);
  }

  /** Says that memory has run out, and needs none to do so. */
  public synchronized void reportFullHeap() {
    if (barDrawn) {
      writeError(NEW_LINE);
    }
    writeError(FULL_HEAP);
  }

  /** Writes warnings to standard error: the first few, and then how many more there are. */
  public void warn(List<Warning> warnings) {
    warnings.stream().limit(MOST_WARNINGS).forEach(warning -> report(warning.render()));
    if (warnings.size() > MOST_WARNINGS) {
      report(
          "and " + ReadableNumbers.counted(warnings.size() - MOST_WARNINGS, "more warning") + "\n");
    }
  }

  public synchronized void drawBar(String bar) {
    if (showsBar) {
      flush();
      writeError(ERASE_LINE + WRAP_OFF + bar + WRAP_ON);
      barDrawn = true;
    }
  }

  public synchronized void eraseBar() {
    if (barDrawn) {
      writeError(ERASE_LINE);
      barDrawn = false;
    }
  }

  /** Why standard output takes no more, if it does not. All later output is dropped. */
  public @Nullable IOException failure() {
    return failure;
  }

  /** Whether the reader of standard output has gone, as {@code head} does. */
  public boolean pipeClosed() {
    IOException cause = failure;
    return cause != null && ClosedPipes.explain(cause);
  }

  /** Asks the command to end early. */
  public void interrupt() {
    interrupted = true;
  }

  public boolean interrupted() {
    return interrupted;
  }

  boolean debugging() {
    return debugging;
  }

  private void writeError(String text) {
    writeError(text.getBytes(UTF_8));
  }

  private void writeError(byte[] bytes) {
    try {
      err.write(bytes);
    } catch (IOException _) {
      // There is nowhere left to report this, and the exit status still tells the outcome.
    }
  }
}
