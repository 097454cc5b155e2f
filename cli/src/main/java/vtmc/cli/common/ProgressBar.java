package vtmc.cli.common;

import java.time.Duration;
import java.util.Optional;
import vtmc.vm.Progress;
import vtmc.vm.text.Strings;

/** The line that shows how far a long run has come. Instants are in nanoseconds. */
public final class ProgressBar {
  private static final long DELAY = Duration.ofSeconds(1).toNanos();
  private static final int CELLS = 20;

  private final long began;

  public ProgressBar(long began) {
    this.began = began;
  }

  /** The line to show at this instant; none while the run is still short. */
  public Optional<String> render(Progress progress, long instant) {
    if (instant - began < DELAY) {
      return Optional.empty();
    }
    String figures =
        String.join(
            "  ",
            "time " + ReadableNumbers.rounded(progress.now()),
            ReadableNumbers.counted(progress.events(), "event"),
            Duration.ofNanos(instant - began).toSeconds() + " s");
    double length = progress.horizon() - progress.start();
    if (length <= 0 || Double.isInfinite(length)) {
      return Optional.of(figures);
    }
    return Optional.of(
        bar(Math.clamp((progress.now() - progress.start()) / length, 0, 1), figures));
  }

  /** The same for work that comes in pieces, which are called by a noun. */
  public Optional<String> render(int done, int pieces, String noun, long instant) {
    if (instant - began < DELAY) {
      return Optional.empty();
    }
    long seconds = Duration.ofNanos(instant - began).toSeconds();
    String figures =
        ReadableNumbers.grouped(done)
            + " of "
            + ReadableNumbers.counted(pieces, noun)
            + "  "
            + seconds
            + " s";
    return Optional.of(bar((double) done / pieces, figures));
  }

  private static String bar(double done, String figures) {
    int filled = (int) (done * CELLS);
    String cells = "#".repeat(filled) + "-".repeat(CELLS - filled);
    String percent = Strings.alignRight((int) (done * 100) + "%", 4);
    return "[" + cells + "] " + percent + "  " + figures;
  }
}
