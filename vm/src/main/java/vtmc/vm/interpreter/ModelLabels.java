package vtmc.vm.interpreter;

import static java.util.stream.Collectors.joining;

import java.util.List;
import vtmc.compiler.explain.ExplainedVariable;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.partition.VariableGroup;
import vtmc.vm.interpreter.runtime.EventHandle;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.tree.TreeLauncher;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.PartLocation;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.interpreter.values.ValuePrinter;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.recording.Recorder;
import vtmc.vm.kernel.tree.TreeTask;
import vtmc.vm.memory.VersionedObject;

/** Names tasks and objects in the model's own words. It reads only what never changes. */
public final class ModelLabels implements Recorder.Names {
  /** How an explanation begins the name of all that a type of the library keeps. */
  private static final String LIBRARY = "state of ";

  private final VariableStorage storage;
  private final Explanation explanation;

  public ModelLabels(VariableStorage storage) {
    this.storage = storage;
    explanation = new Explanation(storage.partition());
  }

  @Override
  public String of(Task task) {
    return task instanceof TreeTask node
        ? TreeLauncher.describe(node.job())
        : Explanation.title(((ModelTask) task).function());
  }

  @Override
  public String entityOf(Task task) {
    return task instanceof ModelTask event ? BoundedStrings.brief(event.entityText()) : "";
  }

  @Override
  public String of(VersionedObject part) {
    return switch (part) {
      case EventHandle handle -> Explanation.title(handle.function());
      case ProcessObject process -> Explanation.title(process.function());
      case StreamObject stream when storage.groupsOf(stream).isEmpty() -> "a random stream";
      default -> variables(part);
    };
  }

  private String variables(VersionedObject part) {
    PartLocation place = PartLocation.of(part);
    List<VariableGroup> groups = storage.groupsOf(part);
    if (place == null) {
      return names(groups, "a parallel statement's control flag");
    }
    Entity entity = place.entity();
    if (entity == null) {
      String name = names(groups, "a collection");
      return name.startsWith(LIBRARY) ? name : name + place.slots();
    }
    String owner =
        BoundedStrings.brief(ValuePrinter.plain(StateAccess.DIRECT, entity.type(), entity));
    String fields = names(groups, "its fields");
    if (fields.startsWith(LIBRARY)) {
      return owner.startsWith("_") ? fields : LIBRARY + owner;
    }
    return owner + ": " + fields.replace(entity.type().name() + ".", "");
  }

  private String names(List<VariableGroup> groups, String otherwise) {
    return groups.isEmpty()
        ? otherwise
        : groups.stream()
            .flatMap(group -> explanation.of(group).subjects().stream())
            .map(ExplainedVariable::name)
            .distinct()
            .collect(joining(", "));
  }
}
