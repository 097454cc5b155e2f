package vtmc.vm.interpreter;

import static java.util.stream.Collectors.joining;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.Subject;
import vtmc.compiler.partition.Group;
import vtmc.vm.interpreter.runtime.Handle;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.ProcessObject;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Printer;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.interpreter.values.Texts;
import vtmc.vm.interpreter.values.Whereabouts;
import vtmc.vm.kernel.Recorder;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TreeTask;
import vtmc.vm.memory.Part;

/** Names tasks and objects in the model's own words. It reads only what never changes. */
public final class Labels implements Recorder.Names {
  /** How an explanation begins the name of all that a type of the library keeps. */
  private static final String LIBRARY = "state of ";

  private final Storage storage;
  private final Explanation explanation;

  public Labels(Storage storage) {
    this.storage = storage;
    explanation = new Explanation(storage.partition());
  }

  @Override
  public String of(Task task) {
    return task instanceof TreeTask node
        ? Trees.describe(node.job())
        : Explanation.title(((ModelTask) task).function());
  }

  @Override
  public String entityOf(Task task) {
    return task instanceof ModelTask event ? Texts.brief(event.entityText()) : "";
  }

  @Override
  public String of(Part part) {
    return switch (part) {
      case Handle handle -> Explanation.title(handle.function());
      case ProcessObject process -> Explanation.title(process.function());
      case StreamObject stream when storage.groupOf(stream) == null -> "a random stream";
      default -> variables(part);
    };
  }

  private String variables(Part part) {
    Whereabouts place = Whereabouts.of(part);
    Group group = storage.groupOf(part);
    if (place == null) {
      return names(group, "a parallel statement's control flag");
    }
    Entity entity = place.entity();
    if (entity == null) {
      String name = names(group, "a collection");
      return name.startsWith(LIBRARY) ? name : name + place.slots();
    }
    String owner = Texts.brief(Printer.plain(Access.DIRECT, entity.type(), entity));
    String fields = names(group, "its fields");
    if (fields.startsWith(LIBRARY)) {
      return owner.startsWith("_") ? fields : LIBRARY + owner;
    }
    return owner + ": " + fields.replace(entity.type().name() + ".", "");
  }

  private String names(@Nullable Group group, String otherwise) {
    return group == null
        ? otherwise
        : explanation.of(group).subjects().stream().map(Subject::name).collect(joining(", "));
  }
}
