package vtmc.vm.interpreter.bytecode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import vtmc.compiler.program.Local;
import vtmc.vm.interpreter.runtime.SavedFrame;

/** Gives out the slots of the {@link HeapFrame}s of one function, or of one loop. */
public final class HeapLayout {
  private final Map<Local, ValueLocation> locals = new HashMap<>();

  // A frame that is made from an old count only has to grow.
  private int words;
  private int references;

  /** What a step brings to a function that can wait. */
  final ValueLocation saved;

  final ValueLocation outcome;

  /** The parameters come first, as in their {@link Layout}. */
  HeapLayout(List<Local> parameters) {
    parameters.forEach(this::of);
    saved = add(SavedFrame.class);
    outcome = add(Object.class);
  }

  ValueLocation of(Local local) {
    ValueLocation location = locals.get(local);
    if (location == null) {
      location = add(JvmTypes.of(local.type()));
      locals.put(local, location);
    }
    return location;
  }

  ValueLocation add(Class<?> type) {
    return new ValueLocation(type, type.isPrimitive() ? words++ : references++, true);
  }

  int words() {
    return words;
  }

  int references() {
    return references;
  }
}
