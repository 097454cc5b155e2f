package vtmc.cli.study;

import java.util.DoubleSummaryStatistics;
import vtmc.vm.text.Numbers;

/**
 * A result beside the paper's.
 *
 * @param paper what the paper's text says, or {@link #NOT_GIVEN}
 */
public record PaperComparison(String what, String ours, String paper) {
  static final String NOT_GIVEN = "-";

  private static final String UNDEFINED = "undefined";

  static String fixed(double x, int decimals) {
    return Double.isFinite(x) ? Numbers.fixed(x, decimals) : UNDEFINED;
  }

  static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : UNDEFINED;
  }

  static String range(DoubleSummaryStatistics numbers, int decimals) {
    return span(fixed(numbers.getMin(), decimals), fixed(numbers.getMax(), decimals));
  }

  static String percentRange(DoubleSummaryStatistics shares, int decimals) {
    return span(percent(shares.getMin(), decimals), percent(shares.getMax(), decimals));
  }

  private static String span(String least, String most) {
    return least.equals(most) ? least : least + " to " + most;
  }
}
