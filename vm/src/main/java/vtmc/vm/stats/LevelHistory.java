package vtmc.vm.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a level went over time, in bounded memory: each step while they are few, and then spans of
 * one width, which doubles whenever they run out. A reset does not clear it.
 */
public final class LevelHistory {
  static final int MOST_POINTS = 512;

  /** From its time to the next point's: the mean by time, and the extremes, however brief. */
  public record Point(double time, double mean, double low, double high) {}

  private final double start;
  private final List<Point> steps = new ArrayList<>();
  private double value;
  private double changed;

  /** Zero while there are only steps. */
  private double width;

  /** For each span: its area over the width. */
  private final double[] heights = new double[MOST_POINTS];

  private final double[] lows = new double[MOST_POINTS];
  private final double[] highs = new double[MOST_POINTS];

  LevelHistory(double initial, double now) {
    start = now;
    changed = now;
    value = initial;
    steps.add(new Point(now, initial, initial, initial));
  }

  void set(double x, double now) {
    if (isExact() && now == changed) {
      Point last = steps.removeLast();
      steps.add(new Point(now, x, Math.min(last.low, x), Math.max(last.high, x)));
    } else if (isExact() && steps.size() < MOST_POINTS) {
      steps.add(new Point(now, x, x, x));
    } else {
      if (isExact()) {
        foldSteps(now);
      }
      holdUntil(now);
      reach(spanOf(now), x, x);
    }
    value = x;
    changed = now;
  }

  /** Whether each point is one step. */
  public boolean isExact() {
    return width == 0;
  }

  /** Its points up to {@code now}, the last of which is its value then. */
  public List<Point> points(double now) {
    double end = Math.max(now, changed);
    List<Point> points = new ArrayList<>(steps);
    if (!isExact()) {
      holdUntil(end);
      for (int i = 0; i <= spanOf(end); i++) {
        double share = Math.min(1, (end - start) / width - i);
        double mean = share > 0 ? heights[i] / share : value;
        // Rounding must not take the mean outside the values.
        mean = Math.min(Math.max(mean, lows[i]), highs[i]);
        points.add(new Point(start + i * width, mean, lows[i], highs[i]));
      }
    }
    points.add(new Point(end, value, value, value));
    return points;
  }

  private void foldSteps(double now) {
    width = Math.max((now - start) / (MOST_POINTS - 1), Double.MIN_NORMAL);
    clearFrom(0);
    changed = start;
    for (Point step : steps) {
      holdUntil(step.time);
      reach(spanOf(step.time), step.low, step.high);
      value = step.mean;
    }
    steps.clear();
  }

  private void holdUntil(double now) {
    while ((now - start) / width >= MOST_POINTS) {
      widen();
    }
    double from = (changed - start) / width;
    double to = (now - start) / width;
    for (int i = (int) from; i <= (int) to && from < to; i++) {
      double share = Math.min(to, i + 1) - Math.max(from, i);
      heights[i] += share > 0 ? value * share : 0;
      reach(i, value, value);
    }
    changed = now;
  }

  private int spanOf(double time) {
    return (int) ((time - start) / width);
  }

  private void reach(int span, double low, double high) {
    lows[span] = Math.min(lows[span], low);
    highs[span] = Math.max(highs[span], high);
  }

  private void widen() {
    width *= 2;
    for (int i = 0; i < MOST_POINTS / 2; i++) {
      heights[i] = heights[2 * i] / 2 + heights[2 * i + 1] / 2;
      lows[i] = Math.min(lows[2 * i], lows[2 * i + 1]);
      highs[i] = Math.max(highs[2 * i], highs[2 * i + 1]);
    }
    clearFrom(MOST_POINTS / 2);
  }

  private void clearFrom(int span) {
    Arrays.fill(heights, span, MOST_POINTS, 0);
    Arrays.fill(lows, span, MOST_POINTS, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, span, MOST_POINTS, Double.NEGATIVE_INFINITY);
  }
}
