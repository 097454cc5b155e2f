package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.stats.Counter;
import vtmc.vm.stats.Level;
import vtmc.vm.stats.Statistic;
import vtmc.vm.stats.StatisticException;
import vtmc.vm.stats.Statistics;
import vtmc.vm.stats.Tally;

/**
 * Statistics, which are not versioned. An update is an effect, so it never makes events conflict;
 * code that reads one, or claims a name, waits until it is the oldest.
 */
final class StatisticOperations {
  /** Work on statistics that is done when all earlier work has been. */
  @FunctionalInterface
  private interface InOrder {
    @Nullable Object apply(Arguments arguments, Context context);
  }

  /** A change by a float to a tally or a level, which cannot fail. */
  @FunctionalInterface
  private interface Update {
    void apply(Statistic statistic, double x, double now);
  }

  private final Site site;

  StatisticOperations(Site site) {
    this.site = site;
  }

  Operation of(Builtin builtin) {
    return switch (builtin) {
      case NEW_TALLY, NEW_LEVEL, NEW_COUNTER ->
          (frame, a) ->
              create(site.access(frame), Site.world(frame).statistics(), builtin, a, now(frame));
      case TALLY_ADD -> update((tally, x, _) -> ((Tally) tally).add(x));
      case LEVEL_SET -> update((level, x, now) -> ((Level) level).set(x, now));
      case LEVEL_ADD -> update((level, x, now) -> ((Level) level).add(x, now));
      case COUNTER_ADD ->
          (frame, a) -> {
            Access access = site.access(frame);
            if (access.isDirect()) {
              add(counter(a), a.integer(1));
            } else {
              addLater(access, counter(a), a.integer(1), Site.call(frame));
            }
            return null;
          };
      case RESET_STATS ->
          (frame, _) -> {
            reset(site.access(frame), Site.world(frame).statistics(), now(frame));
            return null;
          };
      default -> {
        InOrder work = inOrder(builtin);
        yield (frame, a) -> whenOldest(site.access(frame), work, a, Site.context(frame));
      }
    };
  }

  private static InOrder inOrder(Builtin builtin) {
    return switch (builtin) {
      case TALLY_COUNT -> (a, _) -> tally(a).count();
      case TALLY_SUM -> (a, _) -> tally(a).sum();
      case TALLY_MEAN -> (a, _) -> tally(a).mean();
      case TALLY_VARIANCE -> (a, _) -> tally(a).variance();
      case TALLY_STDDEV -> (a, _) -> tally(a).stddev();
      case TALLY_MIN -> (a, _) -> tally(a).min();
      case TALLY_MAX -> (a, _) -> tally(a).max();
      case TALLY_QUANTILE -> (a, _) -> tally(a).quantile(a.real(1));
      case LEVEL_VALUE -> (a, _) -> level(a).value();
      case LEVEL_MEAN -> (a, context) -> level(a).mean(context.now());
      case LEVEL_MIN -> (a, _) -> level(a).min();
      case LEVEL_MAX -> (a, _) -> level(a).max();
      case COUNTER_VALUE -> (a, _) -> counter(a).value();
      case REPORT ->
          (a, context) -> {
            context.world().statistics().report(a.text(0), a.real(1));
            return null;
          };
      case REPORT_RATIO ->
          (a, context) -> {
            context
                .world()
                .statistics()
                .reportRatio(a.text(0), a.get(1, Level.class), a.get(2, Level.class));
            return null;
          };
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static @Nullable Object whenOldest(
      Access access, InOrder work, Arguments arguments, Context context) {
    access.awaitOldest();
    return work.apply(arguments, context);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static Statistic create(
      Access access, Statistics statistics, Builtin builtin, Arguments arguments, double now) {
    Statistic statistic =
        switch (builtin) {
          case NEW_TALLY -> statistics.newTally();
          case NEW_LEVEL -> statistics.newLevel(arguments.real(1));
          default -> statistics.newCounter();
        };
    String name = arguments.text(0);
    if (name.isEmpty()) {
      access.emit(() -> statistics.start(statistic, name, now));
    } else {
      access.awaitOldest();
      statistics.start(statistic, name, now);
    }
    return statistic;
  }

  private Operation update(Update update) {
    return (frame, a) -> {
      change(site.access(frame), update, a.get(0, Statistic.class), a.real(1), now(frame));
      return null;
    };
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void change(
      Access access, Update update, Statistic statistic, double x, double now) {
    if (access.isDirect()) {
      update.apply(statistic, x, now);
    } else {
      access.emit(() -> update.apply(statistic, x, now));
    }
  }

  @TruffleBoundary
  private static void add(Counter counter, long n) {
    counter.add(n);
  }

  /** An overflow shows only at commit, when the calls that led here are long over. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  private void addLater(Access access, Counter counter, long n, @Nullable Call call) {
    access.emit(
        () -> {
          try {
            counter.add(n);
          } catch (StatisticException e) {
            throw Fault.from(site.span(), call, e);
          }
        });
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void reset(Access access, Statistics statistics, double now) {
    access.emit(() -> statistics.reset(now));
  }

  private static double now(VirtualFrame frame) {
    return Site.context(frame).now();
  }

  private static Tally tally(Arguments arguments) {
    return arguments.get(0, Tally.class);
  }

  private static Level level(Arguments arguments) {
    return arguments.get(0, Level.class);
  }

  private static Counter counter(Arguments arguments) {
    return arguments.get(0, Counter.class);
  }
}
