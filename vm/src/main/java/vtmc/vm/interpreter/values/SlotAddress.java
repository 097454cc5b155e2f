package vtmc.vm.interpreter.values;

import vtmc.vm.memory.SlotObject;

/** One word or reference of an object. */
public record SlotAddress(SlotObject object, int slot) {}
