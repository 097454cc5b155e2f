package vtmc.cli.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import vtmc.cli.study.Plot.Kind;

/** The ticks of an axis, which are round numbers and enclose its data. */
record AxisScale(Kind kind, List<Double> ticks) {
  private static final int MOST_STEPS = 7;
  private static final MathContext TICK_DIGITS = new MathContext(9);

  static AxisScale of(Kind kind, DoubleSummaryStatistics data) {
    double least = data.getCount() == 0 ? 1 : data.getMin();
    double most = data.getCount() == 0 ? 1 : data.getMax();
    return new AxisScale(
        kind,
        switch (kind) {
          case COUNT, PERCENT -> linear(Math.min(0, least), most);
          case NARROW_PERCENT -> linear(least, most);
          case DOUBLING -> doubling(least, most);
        });
  }

  private static List<Double> linear(double least, double most) {
    double step = roundStep((most > least ? most - least : 1) / MOST_STEPS);
    int first = (int) Math.floor(least / step);
    int last = Math.max(first + 1, (int) Math.ceil(most / step));
    return IntStream.rangeClosed(first, last).mapToObj(i -> i * step).toList();
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least this. */
  private static double roundStep(double least) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    return power * IntStream.of(1, 2, 5).filter(n -> n * power >= least).findFirst().orElse(10);
  }

  private static List<Double> doubling(double least, double most) {
    int first = Math.getExponent(least);
    int doublings = Math.max(1, Math.getExponent(Math.nextDown(most)) + 1 - first);
    int stride = Math.ceilDiv(doublings, MOST_STEPS);
    return IntStream.rangeClosed(0, Math.ceilDiv(doublings, stride))
        .mapToObj(i -> Math.scalb(1.0, first + i * stride))
        .toList();
  }

  /** Where a value lies, from 0 at the first tick to 1 at the last. */
  double place(double value) {
    double first = stretched(ticks.getFirst());
    return (stretched(value) - first) / (stretched(ticks.getLast()) - first);
  }

  private double stretched(double value) {
    return kind == Kind.DOUBLING ? StrictMath.log(value) : value;
  }

  String label(double tick) {
    boolean percent = kind == Kind.PERCENT || kind == Kind.NARROW_PERCENT;
    BigDecimal number = new BigDecimal(percent ? 100 * tick : tick, TICK_DIGITS);
    return number.stripTrailingZeros().toPlainString() + (percent ? "%" : "");
  }
}
