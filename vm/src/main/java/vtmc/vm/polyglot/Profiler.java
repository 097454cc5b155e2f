package vtmc.vm.polyglot;

import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.tools.profiler.CPUSampler;
import com.oracle.truffle.tools.profiler.StackTraceEntry;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.graalvm.polyglot.Context;
import vtmc.vm.Simulation;
import vtmc.vm.interpreter.nodes.PolyglotBinding;
import vtmc.vm.interpreter.nodes.SourceSections;

/**
 * Samples one simulation with Truffle's sampler. Each sample counts for all the time since the
 * last, so a built-in that keeps the sampler waiting is charged in full.
 */
public final class Profiler {
  private static final long PAUSE_NANOS = 4_000_000;

  /** The innermost frame of the model tells of all calls, so few frames are needed. */
  private static final int STACK_LIMIT = 100;

  private record Place(Source source, int line) {}

  private final Context context;
  private final CPUSampler sampler;
  private final Map<Place, Long> self = new HashMap<>();
  private final Map<Place, Long> total = new HashMap<>();
  private long samples;
  private long nanoseconds;
  private volatile boolean ended;

  private Profiler() {
    context =
        Context.newBuilder(VtmLanguage.ID)
            .allowExperimentalOptions(true)
            .option("engine.WarnInterpreterOnly", "false")
            .build();
    context.initialize(VtmLanguage.ID);
    sampler = CPUSampler.find(context.getEngine());
    sampler.setFilter(SourceSectionFilter.ANY);
    sampler.setStackLimit(STACK_LIMIT);
    sampler.setGatherAsyncStackTrace(true);
  }

  /** Begins to watch a sequential simulation that has yet to run, of a source that is for tools. */
  public static Profiler of(Simulation simulation) {
    Profiler profiler = new Profiler();
    profiler.context.enter();
    try {
      simulation.expose(
          VtmLanguage.current()
              .polyglot(new SourceSections(VtmLanguage.ID), PolyglotBinding.Purpose.SAMPLER));
    } finally {
      profiler.context.leave();
    }
    Thread.ofPlatform().name("vtmc-sampler").daemon().start(profiler::watch);
    return profiler;
  }

  private void watch() {
    long since = System.nanoTime();
    while (!ended) {
      LockSupport.parkNanos(PAUSE_NANOS);
      Map<Thread, List<StackTraceEntry>> stacks = sampler.takeSample(1, TimeUnit.DAYS);
      long now = System.nanoTime();
      for (List<StackTraceEntry> stack : stacks.values()) {
        add(places(stack), now - since);
      }
      since = now;
    }
    try {
      context.close();
    } catch (IllegalStateException _) {
      // The simulation was abandoned in code that does not end, and is still inside.
    }
  }

  /** The places that the innermost frame gives, of those that give any. */
  private static List<Place> places(List<StackTraceEntry> stack) {
    return stack.stream()
        .dropWhile(entry -> !PolyglotBinding.PLACE.equals(entry.getRootName()))
        .takeWhile(entry -> PolyglotBinding.PLACE.equals(entry.getRootName()))
        .map(StackTraceEntry::getSourceSection)
        .map(section -> new Place(section.getSource(), section.getStartLine()))
        .distinct()
        .toList();
  }

  private synchronized void add(List<Place> places, long time) {
    if (!places.isEmpty()) {
      samples++;
      nanoseconds += time;
      self.merge(places.getFirst(), time, Long::sum);
      places.forEach(place -> total.merge(place, time, Long::sum));
    }
  }

  /** Stops sampling, whether or not the simulation has ended. */
  public synchronized Profile end() {
    ended = true;
    return new Profile(
        samples,
        total.entrySet().stream()
            .map(entry -> line(entry.getKey(), entry.getValue()))
            .sorted(
                Comparator.comparingDouble(Profile.Line::self)
                    .thenComparingDouble(Profile.Line::total)
                    .reversed())
            .toList());
  }

  private Profile.Line line(Place place, long time) {
    return new Profile.Line(
        place.source().getName(),
        place.line(),
        place.source().getCharacters(place.line()).toString().strip(),
        (double) self.getOrDefault(place, 0L) / nanoseconds,
        (double) time / nanoseconds);
  }
}
