package vtmc.vm;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Descriptions;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.session.Stage;

/** Tells what is going on in a session, while nothing runs. */
public final class Census {
  /** An event or a step that is still to run. */
  public record Pending(double time, long priority, String what) {}

  /**
   * A process that is alive.
   *
   * @param state what it is doing, as a predicate
   * @param place null if all its code is the library's
   */
  public record Waiting(String process, String state, @Nullable Span place) {}

  private final Stage stage;

  Census(Stage stage) {
    this.stage = stage;
  }

  public double now() {
    return stage.now();
  }

  /** How many events and steps have run. */
  public long events() {
    return stage.events();
  }

  public List<Results.Statistic> statistics() {
    return stage.statistics().stream().map(Figures::of).toList();
  }

  /** In the order in which they would run. Each is worded when it is asked for. */
  public List<Pending> pending() {
    List<ModelTask> tasks = stage.pending();
    return new AbstractList<>() {
      @Override
      public Pending get(int index) {
        return of(tasks.get(index));
      }

      @Override
      public int size() {
        return tasks.size();
      }
    };
  }

  static Pending of(ModelTask task) {
    return new Pending(task.time(), task.priority(), Descriptions.of(task));
  }

  /** In the order in which they began, or will. */
  public List<Waiting> processes() {
    Map<ProcessObject, @Nullable ModelTask> steps = new LinkedHashMap<>();
    stage.processes().forEach(process -> steps.put(process, null));
    for (ModelTask task : stage.pending()) {
      if (task.handle() instanceof ProcessObject process) {
        steps.put(process, task);
      }
    }
    List<Waiting> all = new ArrayList<>();
    steps.forEach(
        (process, step) ->
            all.add(
                new Waiting(
                    Descriptions.of(process),
                    Descriptions.state(process, step),
                    Descriptions.place(process))));
    return all;
  }
}
