package vtmc.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A command on a real pseudo-terminal, which util-linux's {@code script} makes. */
final class Pty {
  static final String CONTROL_C = "\003";
  static final String CONTROL_D = "\004";
  static final String UP = "\033OA";

  /** JLine turns bracketed paste on once the terminal is in raw mode, and then shows its prompt. */
  private static final String READING = "\033[?2004h";

  private final Launch launch;
  private final StringBuilder seen = new StringBuilder();

  /** The user's own history is left alone: the session keeps its under {@code folder}. */
  Pty(Path folder, Object... command) throws IOException {
    String line =
        Reply.words(command)
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(joining(" ", "stty rows 40 columns 200; exec ", ""));
    Map<String, String> variables =
        Map.of(
            "TERM",
            "xterm",
            "SHELL",
            "/bin/sh",
            "NO_COLOR",
            "",
            "XDG_STATE_HOME",
            folder.toString());
    launch =
        new Launch(
            folder, variables, "script", "--quiet", "--return", "--command", line, "/dev/null");
  }

  /** Waits for a new prompt, and types at it. */
  Pty enter(String keys) throws IOException {
    return await(READING).await("vtmc> ").type(keys);
  }

  Pty type(String keys) throws IOException {
    launch.type(keys);
    return this;
  }

  /** Waits until some ASCII text is shown. */
  Pty await(String text) throws IOException {
    seen.append(launch.await(text));
    return this;
  }

  /** Waits for the end, and gives all that was shown as its output. */
  Reply reply() {
    Reply rest = launch.reply();
    return new Reply(rest.status(), seen + rest.out(), rest.err());
  }
}
