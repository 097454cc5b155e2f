package vtmc.cli.repl;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jline.reader.Buffer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** The terminal, with JLine's editing and history. Between inputs, Ctrl-C goes to the session. */
final class TerminalInputs implements InputSource, AutoCloseable {
  /** It would report a history file that cannot be written with a stack trace, at every input. */
  private static final Logger JLINE = Logger.getLogger("org.jline");

  private static final int HISTORY_SIZE = 2000;
  private static final int INDENT = 4;

  private final Terminal terminal;
  private final LineReader reader;

  /** What is left of a paste. */
  private InputSource pasted = () -> null;

  TerminalInputs(Repl repl, ReplConsole screen) throws IOException {
    JLINE.setLevel(Level.OFF);
    terminal =
        TerminalBuilder.builder().system(true).provider("ffm").graphemeCluster(false).build();
    terminal.handle(
        Terminal.Signal.INT,
        _ -> {
          // The terminal has echoed the key.
          screen.report("\n");
          repl.session().interrupt();
        });
    reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("vtmc")
            .parser(new InputParser())
            .completer(new Completion(repl))
            .highlighter(
                new SyntaxColours(
                    Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ... ")
            .variable(LineReader.INDENTATION, INDENT)
            .variable(LineReader.HISTORY_FILE, historyFile())
            .variable(LineReader.HISTORY_SIZE, HISTORY_SIZE)
            .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_SIZE)
            // `!` and the backslash are the language's.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .build();
    for (String keys : List.of(LineReader.EMACS, LineReader.VIINS)) {
      Objects.requireNonNull(reader.getKeyMaps().get(keys))
          .bind((Widget) this::closeBracket, ")", "]", "}");
    }
  }

  /** JLine's own way takes blanks from before any closing bracket, even inside a string. */
  private boolean closeBracket() {
    Buffer buffer = reader.getBuffer();
    if (buffer.upToCursor().matches("(?s).*\\n {" + INDENT + ",}")) {
      buffer.backspace(INDENT);
    }
    buffer.write(reader.getLastBinding());
    return true;
  }

  private static Path historyFile() {
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    return (state.isEmpty() ? Repl.home().resolve(".local/state") : Path.of(state))
        .resolve("vtmc/history");
  }

  @Override
  public @Nullable String next() throws IOException {
    String input = pasted.next();
    if (input != null) {
      return input;
    }
    try {
      input = reader.readLine("vtmc> ");
    } catch (UserInterruptException _) {
      return "";
    } catch (EndOfFileException _) {
      return null;
    }
    // Pasted code is one input, so that its declarations see each other, unless it has commands.
    if (input.lines().noneMatch(ColonCommand::isOne)) {
      return input;
    }
    pasted = new PipedInputs(new StringReader(input));
    return pasted.next();
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
