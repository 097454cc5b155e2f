package vtmc.vm.generated;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The command behind {@code scripts/random-programs}. */
final class Campaign {
  private static final String USAGE =
      """
      usage: random-programs FIRST [LAST]   runs the programs of these seeds under every engine
             random-programs graal FIRST LAST   runs them with Graal forced to compile
             random-programs show SEED      prints a program
             random-programs shrink SEED    prints as little of a program as still fails
      The programs from seed 1000000 on have parallel statements as well as events.""";

  /** Taking out a line can make a loop endless, so shrinking gives up on a program early. */
  private static final Duration SHRINKING_PATIENCE = Duration.ofSeconds(3);

  /** The seeds between two reports of progress. */
  private static final int BATCH = 250;

  private Campaign() {}

  /** The first argument is the folder for the programs that fail. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    List<String> words = List.of(arguments).subList(1, arguments.length);
    if (!String.join(" ", words).matches("((show|shrink|(graal )?\\d{1,18}) )?\\d{1,18}")) {
      System.err.println(USAGE);
      System.exit(2);
    }
    long last = Long.parseLong(words.getLast());
    boolean passed =
        switch (words.getFirst()) {
          case "show" -> {
            System.out.print(RandomProgram.of(last));
            yield true;
          }
          case "graal" -> {
            Path folder = Files.createDirectories(Path.of(arguments[0]));
            yield ForcedGraal.campaign(
                        folder, Long.parseLong(words.get(1)), last, folder.resolve("graal.log"))
                    .inheritIO()
                    .start()
                    .waitFor()
                == 0;
          }
          case "shrink" -> shrink(last);
          default -> run(Long.parseLong(words.getFirst()), last, Path.of(arguments[0]));
        };
    System.exit(passed ? 0 : 1);
  }

  private static boolean run(long first, long last, Path folder) throws IOException {
    Totals totals = new Totals();
    long began = System.nanoTime();
    int cores = Runtime.getRuntime().availableProcessors();
    for (long from = first; from <= last; from += BATCH) {
      long to = Math.min(last, from + BATCH - 1);
      long seed = from;
      for (Trial trial : Trial.ofSeeds(from, to, cores)) {
        totals.add(trial);
        if (!trial.failures().isEmpty()) {
          Path file = Files.createDirectories(folder).resolve(seed + ".vtm");
          Files.writeString(file, RandomProgram.of(seed));
          System.out.println("seed " + seed + " fails: " + file);
          trial.failures().forEach(System.out::println);
        }
        seed++;
      }
      System.out.printf(
          "seeds %d to %d: %d failed, %.1f programs a second%n",
          first, to, totals.failed, totals.programs * 1e9 / (System.nanoTime() - began));
    }
    System.out.println(totals);
    return totals.programs > 0 && totals.failed == 0;
  }

  private static boolean shrink(long seed) {
    Optional<Trial.Failure> failure = Trial.of(seed).failures().stream().findFirst();
    if (failure.isEmpty() || failure.get().engine().equals(Engine.SEQUENTIAL)) {
      System.err.println("seed " + seed + " shows no difference between the engines");
      return false;
    }
    // Any cut changes the interleaving, so it takes several to tell that the failure has gone.
    List<Engine> engines =
        LongStream.range(seed, seed + 4)
            .mapToObj(Engine::all)
            .flatMap(List::stream)
            .filter(engine -> engine.name().equals(failure.get().engine().name()))
            .map(engine -> engine.withTreesOf(failure.get().engine()))
            .toList();
    String small =
        Shrinker.shrink(RandomProgram.of(seed), text -> firstFailure(text, engines).isPresent());
    System.out.print(small);
    firstFailure(small, engines).ifPresent(System.err::println);
    return true;
  }

  private static Optional<Trial.Failure> firstFailure(String text, List<Engine> engines) {
    return Trial.of(text, engines, SHRINKING_PATIENCE).failures().stream()
        .filter(failure -> !failure.engine().equals(Engine.SEQUENTIAL))
        .findFirst();
  }
}
