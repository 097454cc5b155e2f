package vtmc.vm;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vtmc.compiler.program.Param;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.files.CsvReader;

/**
 * Values for params, from CSV in any form that {@code read_csv} takes.
 *
 * @param columns the params that have a column, and the label if it has one
 * @param rows the values as they would be typed; an empty cell has none
 * @param others the cells of the header that name nothing
 */
public record ParamTable(
    List<String> columns, List<Map<String, String>> rows, List<String> others) {
  /**
   * Reads a table.
   *
   * @param label the name of a column of text that may be there as well
   * @throws IOException whose message gives the row, the column and the cause
   */
  public static ParamTable read(Program program, String text, String label) throws IOException {
    Map<String, Type> wanted = new LinkedHashMap<>();
    for (Param param : program.params()) {
      Type type = param.global().type();
      wanted.put(param.global().name(), type instanceof Type.ListOf ? Type.Basic.STRING : type);
    }
    wanted.putIfAbsent(label, Type.Basic.STRING);
    CsvReader.Table table = CsvReader.table(text, wanted);
    return new ParamTable(
        table.columns(),
        table.rows().stream().map(row -> typed(row, wanted)).toList(),
        table.others());
  }

  private static Map<String, String> typed(Map<String, Object> row, Map<String, Type> types) {
    Map<String, String> texts = new HashMap<>();
    row.forEach(
        (name, value) ->
            texts.put(
                name,
                types.get(name) instanceof Type.EnumType names
                    ? names.values().get((int) (long) value)
                    : ParamValues.text(value)));
    return texts;
  }
}
