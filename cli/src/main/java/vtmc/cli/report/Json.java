package vtmc.cli.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import vtmc.vm.text.Numbers;
import vtmc.vm.text.Strings;

/**
 * A finished piece of JSON, so that its size is known before it goes into a page. It is all ASCII
 * and has no {@code <}, so nothing in it can end a script element.
 */
public record Json(String text) {
  public static final Json NULL = new Json("null");

  private static final int LONGEST_NAME = 200;
  private static final long GREATEST_EXACT = 1L << 53;

  /** The fields of an object, in the order in which they are put. */
  public static final class Fields {
    private final Map<String, Json> fields = new LinkedHashMap<>();

    public Fields put(String name, Json value) {
      fields.put(name, value);
      return this;
    }

    public Fields put(String name, String value) {
      return put(name, of(value));
    }

    public Fields put(String name, long value) {
      return put(name, of(value));
    }

    Fields put(String name, double value) {
      return put(name, of(value));
    }

    public Fields put(String name, boolean value) {
      return put(name, new Json(Boolean.toString(value)));
    }

    public Json end() {
      StringJoiner all = new StringJoiner(",", "{", "}");
      fields.forEach((name, value) -> all.add(of(name).text + ":" + value.text));
      return new Json(all.toString());
    }
  }

  public static Fields object() {
    return new Fields();
  }

  /** A name, which is cut if it is long. */
  public static Json of(String name) {
    return of(name, LONGEST_NAME);
  }

  public static Json of(String text, int longest) {
    String kept = Strings.length(text) > longest ? Strings.slice(text, 0, longest) + "…" : text;
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : JsonStringEncoder.getInstance().quoteAsString(kept)) {
      if (c == '<' || c > '~') {
        quoted.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        quoted.append(c);
      }
    }
    return new Json(quoted.append('"').toString());
  }

  /** A number, or a string if JavaScript would round it. */
  public static Json of(long n) {
    String digits = Long.toString(n);
    return n >= -GREATEST_EXACT && n <= GREATEST_EXACT ? new Json(digits) : of(digits);
  }

  /** A number, or one of the strings {@code nan}, {@code inf} and {@code -inf}. */
  static Json of(double x) {
    String digits = Numbers.shortest(x);
    if (!Double.isFinite(x)) {
      return of(digits);
    }
    return new Json(digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits);
  }

  /** As {@link #of(double)}, with eight significant digits: more than a page can show. */
  public static Json rounded(double x) {
    if (!Double.isFinite(x) || x == Math.rint(x)) {
      return of(x);
    }
    return of(BigDecimal.valueOf(x).round(new MathContext(8)).doubleValue());
  }

  public static Json array(Json... items) {
    return array(List.of(items), item -> item);
  }

  public static <T> Json array(Collection<T> items, Function<T, Json> writer) {
    StringJoiner all = new StringJoiner(",", "[", "]");
    items.forEach(item -> all.add(writer.apply(item).text));
    return new Json(all.toString());
  }

  /** An object with the first {@code items} that fit in so many bytes, and their {@code total}. */
  static <T> Json fitting(List<T> items, long total, int bytes, Function<T, Json> writer) {
    StringJoiner kept = new StringJoiner(",", "[", "]");
    for (T item : items) {
      Json json = writer.apply(item);
      if (kept.length() + json.size() >= bytes) {
        break;
      }
      kept.add(json.text);
    }
    return object().put("total", total).put("items", new Json(kept.toString())).end();
  }

  public static <T> Json fitting(List<T> items, int bytes, Function<T, Json> writer) {
    return fitting(items, items.size(), bytes, writer);
  }

  /** In bytes. */
  public int size() {
    return text.length();
  }
}
