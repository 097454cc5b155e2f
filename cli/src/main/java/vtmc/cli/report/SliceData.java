package vtmc.cli.report;

import java.util.List;
import vtmc.vm.kernel.recording.Slice;

/** A slice for {@code diagram.js}. */
final class SliceData {
  private SliceData() {}

  /**
   * As much of its beginning as fits. An index may then be that of an execution which is left out.
   */
  static Json of(Slice slice, int bytes) {
    for (int size = slice.executions().size(); ; size = size * 3 / 4) {
      List<Slice.Run> runs = slice.executions().subList(0, size);
      // Objects are numbered in the order in which executions first mention them.
      int objects = 1 + runs.stream().mapToInt(SliceData::lastObject).max().orElse(Slice.NONE);
      Json json =
          Json.object()
              .put("before", slice.before())
              .put("objects", Json.array(slice.objects().subList(0, objects), Json::of))
              .put("executions", Json.array(runs, SliceData::execution))
              .end();
      if (json.size() <= bytes) {
        return json;
      }
    }
  }

  private static int lastObject(Slice.Run run) {
    return run.touches().stream().mapToInt(Slice.Touch::object).reduce(run.conflict(), Math::max);
  }

  private static Json execution(Slice.Run run) {
    return Json.object()
        .put("name", run.name())
        .put("entity", run.entity())
        .put("time", run.time())
        .put("worker", run.worker())
        .put("parent", run.parent())
        .put("fate", run.fate().name())
        .put("culprit", run.culprit())
        .put("conflict", run.conflict())
        .put("reads", objects(run.touches().stream().filter(Slice.Touch::read).toList()))
        .put("writes", objects(run.touches().stream().filter(Slice.Touch::written).toList()))
        .put("partial", run.partial())
        .end();
  }

  private static Json objects(List<Slice.Touch> touches) {
    return Json.array(touches, touch -> Json.of(touch.object()));
  }
}
