package vtmc.vm.generated;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;
import vtmc.vm.Results;

/**
 * One program, run sequentially without its {@code parallel} marks, and then with them under other
 * engines.
 *
 * @param results of each execution that came to an end, the sequential one first
 */
record Trial(Map<Engine, Results> results, List<Failure> failures) {
  /** Far more than any program needs, even on a busy computer. */
  static final Duration PATIENCE =
      Duration.ofSeconds(Boolean.getBoolean(ForcedGraal.PROPERTY) ? 600 : 60);

  record Failure(Engine engine, String report) {
    @Override
    public String toString() {
      return "under " + engine.flags() + ", " + report;
    }
  }

  /** The trials from {@code first} to {@code last}, in order, of which several run at once. */
  static List<Trial> ofSeeds(long first, long last, int atOnce) {
    try (ExecutorService pool = Executors.newFixedThreadPool(atOnce)) {
      List<CompletableFuture<Trial>> trials =
          LongStream.rangeClosed(first, last)
              .mapToObj(seed -> CompletableFuture.supplyAsync(() -> of(seed), pool))
              .toList();
      return trials.stream().map(CompletableFuture::join).toList();
    }
  }

  static Trial of(long seed) {
    return of(RandomProgram.of(seed), Engine.all(seed), PATIENCE);
  }

  static Trial of(String text, List<Engine> engines, Duration patience) {
    Trial trial = new Trial(new LinkedHashMap<>(), new ArrayList<>());
    Program program;
    boolean parallelize = engines.stream().anyMatch(Engine::parallelize);
    Observation expected;
    try {
      Program plain = compile(unmarked(text));
      expected = Observation.of(plain, Engine.SEQUENTIAL, patience);
      program = parallelize || !unmarked(text).equals(text) ? compile(text, parallelize) : plain;
    } catch (CompileException | Observation.Breakdown | RuntimeException e) {
      trial.failures.add(new Failure(Engine.SEQUENTIAL, String.valueOf(e.getMessage())));
      return trial;
    }
    trial.results.put(Engine.SEQUENTIAL, expected.results());
    for (Engine engine : engines) {
      try {
        Observation actual = Observation.of(program, engine, patience);
        trial.results.put(engine, actual.results());
        actual.difference(expected).ifPresent(it -> trial.failures.add(new Failure(engine, it)));
      } catch (Observation.Breakdown e) {
        trial.failures.add(new Failure(engine, e.getMessage()));
      }
    }
    return trial;
  }

  static Program compile(String text) throws CompileException {
    return compile(text, false);
  }

  private static Program compile(String text, boolean parallelize) throws CompileException {
    return Compiler.compile(new Source("random.vtm", null, text, false), parallelize);
  }

  /** Text with no {@code parallel}, and all else in its place. */
  static String unmarked(String text) {
    return text.replace("parallel ", "/*mark*/ ");
  }
}
