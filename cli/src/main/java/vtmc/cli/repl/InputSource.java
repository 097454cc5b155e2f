package vtmc.cli.repl;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where inputs come from. */
interface InputSource {
  /** A colon command, or code with all its lines; null at the end. */
  @Nullable String next() throws IOException;
}
