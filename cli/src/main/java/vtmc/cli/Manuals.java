package vtmc.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import vtmc.cli.common.Console;
import vtmc.cli.manual.BashCompletion;
import vtmc.cli.manual.ManPage;
import vtmc.cli.manual.ZshCompletion;

/** Writes the archive's man page and shell completions. */
public final class Manuals {
  private Manuals() {}

  /** Takes the {@code share} folder, and puts each file where its reader looks for it. */
  public static void main(String[] arguments) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    CommandSpec vtmc = Commands.model(new Console(nowhere, nowhere, false, false));
    Path share = Path.of(arguments[0]);
    write(share.resolve("man/man1/vtmc.1"), ManPage.render(vtmc, Commands.version()));
    write(share.resolve("bash-completion/completions/vtmc"), BashCompletion.render(vtmc));
    write(share.resolve("zsh/site-functions/_vtmc"), ZshCompletion.render(vtmc));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
