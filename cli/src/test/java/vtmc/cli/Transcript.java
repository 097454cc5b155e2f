package vtmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import vtmc.cli.common.Console;

/** Sessions of {@code vtmc repl} in this JVM, through a pipe. */
final class Transcript {
  private static final Pattern PROMPT = Pattern.compile("(vtmc>|  \\.\\.\\.)(?: |$)(.*)");

  private Transcript() {}

  static Reply pipe(String input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Reply.execute(console(input, out, err), "repl", arguments);
    return new Reply(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Console console(String input, OutputStream out, OutputStream err) {
    return new Console(out, err, false, true)
        .reading(new ByteArrayInputStream(input.getBytes(UTF_8)));
  }

  /**
   * Types the lines that stand after a prompt, and requires the others as what is shown. {@code
   * DIR/} stands for the folder in what is typed, and it is left out of what is shown.
   */
  static void check(Path folder, String transcript, Object... arguments) {
    StringBuilder typed = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (String line : transcript.lines().toList()) {
      Matcher prompted = PROMPT.matcher(line);
      (prompted.matches() ? typed.append(prompted.group(2)) : expected.append(line)).append('\n');
    }
    assertThat(shown(folder, typed.toString(), arguments)).isEqualTo(expected.toString());
  }

  /** Both streams together, with the folder as for {@link #check}. */
  static String shown(Path folder, String input, Object... arguments) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Reply.execute(console(input.replace("DIR/", folder + "/"), both, both), "repl", arguments);
    return both.toString(UTF_8).replace(folder + "/", "");
  }
}
