package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.ROOT;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;

/**
 * A git clone of the sources as they stand, in a folder with a space, built and packaged. A build
 * takes a minute, so all tests share this one.
 *
 * @param firstUses the replies to two launches that met before there was a build
 * @param archive lies where {@code scripts/package} in the real tree finds it up to date, which
 *     spares the tests of the Spark job a build
 */
record Clone(Path home, Path tree, List<Reply> firstUses, Path archive) implements AutoCloseable {
  private static final Map<String, String> PLAIN_GIT =
      Map.of("GIT_CONFIG_GLOBAL", "/dev/null", "GIT_CONFIG_NOSYSTEM", "1");

  /** Gives the clone to any method that takes one, and deletes it after the last test. */
  static final class Shared extends TypeBasedParameterResolver<Clone> {
    @Override
    public Clone resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent(Clone.class, _ -> make(), Clone.class);
    }
  }

  private static Clone make() {
    try {
      Path home = Files.createTempDirectory("vtmc-clone").toRealPath();
      Path tree = cloneInto(home);
      Object[] run = {tree.resolve("vtmc"), "run", "/dev/stdin"};
      Launch one = new Launch(home, Map.of(), run).feed("print(1)");
      Launch two = new Launch(home, Map.of(), run).feed("print(2)");
      List<Reply> firstUses = List.of(one.reply(), two.reply());
      assertThat(firstUses).allMatch(reply -> reply.status() == 0);
      String archive = run(home, tree.resolve("scripts/package"), ROOT.resolve("target/package"));
      return new Clone(home, tree, firstUses, Path.of(archive.strip()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The origin is a new repository, so that it has the edits that are not committed yet. */
  private static Path cloneInto(Path home) throws IOException {
    Path origin = home.resolve("vtmc.git");
    // A hook that runs the tests has these set to the real repository.
    Object[] git = {"env", "-u", "GIT_DIR", "-u", "GIT_WORK_TREE", "-u", "GIT_INDEX_FILE", "git"};
    Object[] inOrigin = {git, "--git-dir", origin, "--work-tree", ROOT};
    run(home, git, "init", "--bare", origin);
    run(ROOT, inOrigin, "add", "--all");
    run(ROOT, inOrigin, "-c", "user.name=test", "-c", "user.email=", "commit", "--message=Test");
    run(home, git, "clone", "file://" + origin, "my tools");
    return home.resolve("my tools");
  }

  private static String run(Path folder, Object... command) throws IOException {
    Reply reply = new Launch(folder, PLAIN_GIT, command).reply();
    assertThat(reply.status()).as(reply.err()).isZero();
    return reply.out();
  }

  @Override
  public void close() throws IOException {
    run(ROOT, "rm", "-rf", home);
  }
}
