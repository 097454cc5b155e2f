package vtmc.vm.generated;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a {@link Campaign} in a new JVM, in which Graal compiles each function once it has run. */
final class ForcedGraal {
  /** Is set in that JVM. */
  static final String PROPERTY = "vtmc.forcedGraal";

  private static final String GRAAL_JARS =
      ".*/(compiler|truffle-compiler|collections|word)-[0-9.]+jar";

  private ForcedGraal() {}

  /** Its log says which functions were compiled. */
  static ProcessBuilder campaign(Path folder, long first, long last, Path log) {
    Map<Boolean, String> paths =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .collect(
                Collectors.partitioningBy(
                    entry -> entry.matches(GRAAL_JARS), joining(File.pathSeparator)));
    return new ProcessBuilder(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-ea:vtmc...",
        "-XX:+UseParallelGC",
        "-XX:+UnlockExperimentalVMOptions",
        "-XX:+EnableJVMCI",
        "--upgrade-module-path=" + paths.get(true),
        "--enable-native-access=ALL-UNNAMED",
        "--sun-misc-unsafe-memory-access=allow",
        "-Dpolyglot.engine.AllowExperimentalOptions=true",
        "-Dpolyglot.engine.BackgroundCompilation=false",
        "-Dpolyglot.engine.MultiTier=false",
        "-Dpolyglot.engine.SingleTierCompilationThreshold=3",
        "-Dpolyglot.engine.MinInvokeThreshold=1",
        "-Dpolyglot.engine.TraceCompilation=true",
        "-Dpolyglot.log.file=" + log,
        "-D" + PROPERTY + "=true",
        "-cp",
        System.getProperty("java.class.path"),
        Campaign.class.getName(),
        folder.toString(),
        Long.toString(first),
        Long.toString(last));
  }
}
