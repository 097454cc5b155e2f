package vtmc.cli.common;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The constants of enums, as a command line and the results name them. */
public final class EnumNames {
  private EnumNames() {}

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E named(String option, String given, E[] values)
      throws UsageException {
    List<String> words = Arrays.stream(values).map(EnumNames::word).toList();
    if (words.contains(given)) {
      return values[words.indexOf(given)];
    }
    String choices =
        String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.getLast();
    throw new UsageException(option + " takes " + choices + ", not `" + given + "`");
  }
}
