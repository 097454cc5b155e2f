package vtmc.vm.interpreter.values;

import vtmc.vm.memory.SpaceObject;

/** One word or reference of an object. */
public record Cell(SpaceObject object, int slot) {}
