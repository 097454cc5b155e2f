package vtmc.cli.report;

import java.io.IOException;
import java.util.List;
import vtmc.vm.kernel.recording.Slice;

/** A slice for {@code diagram.js}. */
final class SliceData {
  private SliceData() {}

  /**
   * As much of its beginning as fits. An index may then be that of an execution which is left out.
   */
  static String text(Slice slice, int bytes) {
    for (int size = slice.executions().size(); ; size = size * 3 / 4) {
      List<Slice.Run> runs = slice.executions().subList(0, size);
      String text = PageGenerator.text(json -> write(json, slice, runs));
      if (text.length() <= bytes) {
        return text;
      }
    }
  }

  private static void write(PageGenerator json, Slice slice, List<Slice.Run> runs)
      throws IOException {
    // Objects are numbered in the order in which executions first mention them.
    int objects = 1 + runs.stream().mapToInt(SliceData::lastObject).max().orElse(Slice.NONE);
    json.writeStartObject();
    json.writeNumberField("before", slice.before());
    json.writeArrayField(
        "objects", slice.objects().subList(0, objects), PageGenerator::writeString);
    json.writeArrayField("executions", runs, SliceData::execution);
    json.writeEndObject();
  }

  private static int lastObject(Slice.Run run) {
    return run.touches().stream().mapToInt(Slice.Touch::object).reduce(run.conflict(), Math::max);
  }

  private static void execution(PageGenerator json, Slice.Run run) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", run.name());
    json.writeStringField("entity", run.entity());
    json.writeNumberField("time", run.time());
    json.writeNumberField("worker", run.worker());
    json.writeNumberField("parent", run.parent());
    json.writeStringField("fate", run.fate().name());
    json.writeNumberField("culprit", run.culprit());
    json.writeNumberField("conflict", run.conflict());
    json.writeArrayField(
        "reads", run.touches().stream().filter(Slice.Touch::read).toList(), SliceData::object);
    json.writeArrayField(
        "writes", run.touches().stream().filter(Slice.Touch::written).toList(), SliceData::object);
    json.writeBooleanField("partial", run.partial());
    json.writeEndObject();
  }

  private static void object(PageGenerator json, Slice.Touch touch) throws IOException {
    json.writeNumber(touch.object());
  }
}
