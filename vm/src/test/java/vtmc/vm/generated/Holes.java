package vtmc.vm.generated;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills the holes that templates leave, each by a draw of its own.
 *
 * <ul>
 *   <li>{@code #D} is a digit above 0, and {@code #V} a small int that is not negative.
 *   <li>{@code #C} is a condition that often holds, and {@code #R} one that rarely does.
 *   <li>{@code #T} is a delay, {@code #P} a priority clause or nothing, and {@code #W} both
 *       clauses.
 *   <li>{@code #N} is the name of a statistic that was given none.
 * </ul>
 */
final class Holes {
  private static final Pattern HOLE = Pattern.compile("#[A-Z]");

  /** A program keeps to one kind of clock, or ties and single instants would be rare. */
  private static final List<List<String>> CLOCKS =
      List.of(
          List.of("exponential(1)", "uniform(0.1, 2)", "h % 97 / 50"),
          List.of("1", "1", "2", "h % 3", "randint(0..3)"),
          List.of("0", "0.5", "1", "h % 3", "exponential(1)", "h % 5 / 4"),
          List.of("0", "0", "0", "h % 5 div 4"));

  private final Dice dice;
  private final List<String> delays;
  private final int priorityChance;

  /** Draws from the one stream of top-level code chain the pieces of a parallel statement. */
  private final boolean draws;

  Holes(Dice dice, boolean draws) {
    this.draws = draws;
    this.dice = dice;
    delays = dice.pick(CLOCKS);
    priorityChance = dice.pick(List.of(0, 20, 70));
  }

  String fill(String template) {
    return HOLE.matcher(template)
        .replaceAll(hole -> Matcher.quoteReplacement(fill(filling(hole.group()))));
  }

  private String filling(String hole) {
    return switch (hole) {
      case "#D" -> Integer.toString(dice.between(1, 9));
      case "#V" ->
          dice.pick(
              "h % 100", "h % 1000", "n % 7", draws ? "randint(0..50)" : "h % 50", "(h + n) % 13");
      case "#C" ->
          dice.pick(
              "h % 2 == 0", "h % 3 == 1", "n % 3 != 0", draws ? "bernoulli(0.4)" : "h % 5 < 2");
      case "#R" ->
          dice.pick("h % 11 == #D", "h % 19 == #D", draws ? "bernoulli(0.07)" : "h % 13 == 0");
      case "#T" -> dice.pick(delays);
      case "#P" ->
          dice.percent(priorityChance) ? " priority " + dice.pick("-1", "1", "h % 5 - 2") : "";
      case "#W" -> dice.pick("after #T#P", "after #T#P", "at now + #T#P");
      case "#N" -> "\"\"";
      default -> throw new IllegalArgumentException("no such hole: " + hole);
    };
  }
}
