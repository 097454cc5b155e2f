package vtmc.vm.stats;

import java.util.List;

/**
 * Exact counts of a tally's finite values. Each bar has those from its start up to but not
 * including the next one's.
 *
 * @param width zero if all values are {@code start}
 * @param whole whether all values are whole numbers
 * @param below the values in a long, thin tail before the first bar
 */
public record Histogram(
    double start, double width, boolean whole, List<Long> counts, long below, long above) {}
