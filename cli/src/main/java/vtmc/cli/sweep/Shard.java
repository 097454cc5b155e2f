package vtmc.cli.sweep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Part {@code index} of {@code count} of a sweep, counted from 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final int MOST = 100_000;
  private static final Pattern FORM = Pattern.compile("([0-9]{1,9})/([0-9]{1,9})");

  public Shard {
    if (index < 1 || index > count || count > MOST) {
      throw new IllegalArgumentException("there is no shard " + index + "/" + count);
    }
  }

  /** Reads the value of {@code --shard}. */
  public static Shard parse(String text) throws SweepException {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw SweepException.refusal("--shard takes I/N, such as 2/8, not `" + text + "`");
    }
    try {
      return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    } catch (IllegalArgumentException e) {
      throw SweepException.refusal(
          "--shard: " + e.getMessage(), "I counts from 1 to N, and N is at most " + MOST);
    }
  }

  /** Whether the piece of work with this number, counted from 0, is dealt to this shard. */
  boolean has(long number) {
    return number % count == index - 1;
  }

  public boolean whole() {
    return count == 1;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
