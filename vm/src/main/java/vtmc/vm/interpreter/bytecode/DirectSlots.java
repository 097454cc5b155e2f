package vtmc.vm.interpreter.bytecode;

import vtmc.vm.interpreter.runtime.EventTask;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.memory.FixedObject;

/**
 * Reaches the words and references of one class of object directly. The first of each row are
 * fields named "word" or "reference" and their number, and the rest lie in an array.
 *
 * @param words how many words are fields
 * @param references how many references are fields
 */
record DirectSlots(
    Class<?> owner, int words, int references, String moreWords, String moreReferences) {
  static final DirectSlots FIXED =
      new DirectSlots(
          FixedObject.class, FixedObject.NEAR, FixedObject.NEAR, "farWords", "farReferences");

  static DirectSlots ofFrame(SlotLayout locals) {
    return new DirectSlots(
        SavedFrame.shape(locals),
        SavedFrame.Large.WORDS,
        SavedFrame.Large.REFERENCES,
        "words",
        "references");
  }

  static DirectSlots ofEvent(SlotLayout arguments) {
    Class<?> shape = EventTask.shape(arguments);
    int fields = shape == EventTask.Wide.class ? 0 : Integer.MAX_VALUE;
    return new DirectSlots(shape, fields, fields, "words", "references");
  }

  /** Replaces the object on the stack with the value in one of its slots. */
  void load(Assembler out, SlotLayout.Slot slot, Class<?> type) {
    if (isField(slot)) {
      out.getField(owner, field(slot), Assembler.slotType(type));
    } else {
      enterArray(out, slot);
      out.code.arrayLoad(JvmTypes.kind(Assembler.slotType(type)));
    }
    out.fromSlot(type);
  }

  /** Takes the object from the stack, and stores in it what {@code value} pushes. */
  void store(Assembler out, SlotLayout.Slot slot, Class<?> type, Runnable value) {
    if (!isField(slot)) {
      enterArray(out, slot);
    }
    value.run();
    out.toSlot(type);
    if (isField(slot)) {
      out.putField(owner, field(slot), Assembler.slotType(type));
    } else {
      out.code.arrayStore(JvmTypes.kind(Assembler.slotType(type)));
    }
  }

  private boolean isField(SlotLayout.Slot slot) {
    return slot.index() < (slot.kind().isWord() ? words : references);
  }

  private static String field(SlotLayout.Slot slot) {
    return (slot.kind().isWord() ? "word" : "reference") + slot.index();
  }

  private void enterArray(Assembler out, SlotLayout.Slot slot) {
    if (slot.kind().isWord()) {
      out.getField(owner, moreWords, long[].class);
      out.code.loadConstant(slot.index() - words);
    } else {
      out.getField(owner, moreReferences, Object[].class);
      out.code.loadConstant(slot.index() - references);
    }
  }
}
