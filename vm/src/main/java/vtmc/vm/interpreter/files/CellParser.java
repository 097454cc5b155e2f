package vtmc.vm.interpreter.files;

import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.text.Numbers;
import vtmc.vm.text.Strings;

/** Turns the cells of one file into values, and holds the file to one decimal mark. */
final class CellParser {
  private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=[0-9])[.,]00?$");
  private static final Pattern DIGITS = Pattern.compile("[+-]?[0-9]+");

  /** A number whose mark could as well separate thousands. */
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}");

  /** A cell, and where it is. */
  record Cell(String text, long row, Column column) {
    IOException error(String cause) {
      return new IOException("row " + row + ", column `" + column.name() + "`: " + cause);
    }

    IOException is(String what) {
      return error(BoundedStrings.quote(text) + " " + what);
    }
  }

  private final char separator;
  private final IdentityHashMap<Type.EnumType, LooseNames> enums = new IdentityHashMap<>();

  /** The first float that has a decimal mark. */
  private @Nullable Cell marked;

  private char mark;

  /** Whether that mark is known to be no thousands separator. */
  private boolean certain;

  CellParser(char separator) {
    this.separator = separator;
  }

  /** The value of a cell that is not empty. */
  Object value(Cell cell) throws IOException {
    Type type = cell.column().type();
    if (type instanceof Type.EnumType values) {
      return choice(cell, values);
    }
    return switch ((Basic) type) {
      case INT -> integer(cell);
      case FLOAT -> real(cell);
      case BOOL -> truth(cell);
      default -> cell.text();
    };
  }

  /** Comes after the last cell, since any float of the file may settle what its mark means. */
  void finish() throws IOException {
    if (marked != null && !certain) {
      throw marked.is(
          "is ambiguous: its mark may be decimal, or separate thousands; add a 0 at its end, or"
              + " take the mark out");
    }
  }

  private static long integer(Cell cell) throws IOException {
    OptionalLong plain = Numbers.parseInt(cell.text());
    if (plain.isPresent()) {
      return plain.getAsLong();
    }
    String whole = ZERO_FRACTION.matcher(Strings.trim(cell.text())).replaceFirst("");
    return Numbers.parseInt(whole)
        .orElseThrow(
            () ->
                cell.is(DIGITS.matcher(whole).matches() ? "does not fit an int" : "is not an int"));
  }

  private double real(Cell cell) throws IOException {
    String text = Strings.trim(cell.text()).toLowerCase(Locale.ROOT).replace("infinity", "inf");
    OptionalDouble number = Numbers.parseFloat(text.replace(',', '.'));
    if (number.isEmpty()) {
      throw cell.is("is not a float");
    }
    if (Double.isInfinite(number.getAsDouble()) && !text.endsWith("inf")) {
      throw cell.is("does not fit a float");
    }
    if (text.indexOf(',') >= 0) {
      note(',', text, cell);
    } else if (text.indexOf('.') >= 0) {
      note('.', text, cell);
    }
    return number.getAsDouble();
  }

  private void note(char used, String number, Cell cell) throws IOException {
    if (used == ',' && separator == ',') {
      throw cell.is(
          "has a comma; where commas separate cells, write a decimal point and no thousands"
              + " separator");
    }
    if (marked == null) {
      marked = cell;
      mark = used;
      certain = used == (separator == ';' ? ',' : '.');
    } else if (used != mark) {
      throw cell.is(
          "has another decimal mark than %s in row %s"
              .formatted(BoundedStrings.quote(marked.text()), marked.row()));
    }
    certain = certain || !GROUPED.matcher(number).matches();
  }

  private static boolean truth(Cell cell) throws IOException {
    return switch (Strings.trim(cell.text()).toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw cell.is("is not a bool; write true or false");
    };
  }

  private long choice(Cell cell, Type.EnumType type) throws IOException {
    int index =
        enums.computeIfAbsent(type, _ -> new LooseNames(type.values())).indexOf(cell.text());
    if (index < 0) {
      String values = BoundedStrings.brief(String.join(", ", type.values()));
      throw cell.is("is not a value of " + type + ", which has " + values);
    }
    return index;
  }
}
