package vtmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A running process, which is killed if it hangs. */
final class Launch {
  private final Process process;
  private final CompletableFuture<String> err;

  /** Starts a command, with {@code variables} in place of those that would steer the launcher. */
  Launch(Path folder, Map<String, String> variables, Object... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Reply.words(command).toList());
    builder.environment().keySet().removeAll(List.of("VTMC_JAVA_OPTIONS", "VTMC_DEBUG"));
    builder.environment().putAll(variables);
    process = builder.directory(folder.toFile()).start();
    err =
        CompletableFuture.supplyAsync(
            () -> rest(process.getErrorStream()), task -> Thread.ofPlatform().daemon().start(task));
    CompletableFuture.delayedExecutor(Reply.PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .execute(this::kill);
  }

  /** Writes all of standard input. */
  Launch feed(String text) throws IOException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(text.getBytes(UTF_8));
    }
    return this;
  }

  /** Writes to standard input, and leaves it open. */
  void type(String text) throws IOException {
    process.getOutputStream().write(text.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Gives standard output up to the first {@code text}, which must be ASCII and must come. */
  String await(String text) throws IOException {
    StringBuilder seen = new StringBuilder();
    while (seen.indexOf(text) < 0) {
      int next = process.getInputStream().read();
      if (next < 0) {
        throw new AssertionError("no `" + text + "` in: " + seen + err.join());
      }
      seen.append((char) next);
    }
    return seen.toString();
  }

  long pid() {
    return process.pid();
  }

  /** Waits for the end, and gives what was not yet read. */
  Reply reply() {
    return replyWith(rest(process.getInputStream()));
  }

  /** Closes standard output, as {@code head} does, and waits for the end. */
  Reply hangUp() throws IOException {
    process.getInputStream().close();
    return replyWith("");
  }

  private Reply replyWith(String out) {
    String errors = err.join();
    return new Reply(process.onExit().join().exitValue(), out, errors);
  }

  private void kill() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.toHandle().destroyForcibly();
    }
  }

  private static String rest(InputStream stream) {
    try {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
