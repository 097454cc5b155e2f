package vtmc.vm.interpreter.bytecode;

/**
 * Where generated code keeps a value.
 *
 * @param inHeap whether the index is that of a slot of the {@link HeapFrame}, and not of a JVM
 *     local
 */
record ValueLocation(Class<?> type, int index, boolean inHeap) {}
