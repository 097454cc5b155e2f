package vtmc.vm.interpreter.values;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.vm.memory.FixedObject;

/** A record. It is filled when it is made and never changes, so it is always read directly. */
public final class RecordValue extends FixedObject {
  private final SlotLayout layout;

  public RecordValue(SlotLayout layout) {
    super(layout.words(), layout.references());
    this.layout = layout;
  }

  @Nullable Object get(Field field) {
    return layout.slot(field.index()).load(StateAccess.DIRECT, this);
  }

  /** Its variant if the type is an enum, and otherwise that type. */
  RecordType exactType(RecordType type) {
    return type.form() == RecordType.Form.ENUM ? type.variants().get((int) word0) : type;
  }
}
