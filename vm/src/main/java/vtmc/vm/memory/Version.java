package vtmc.vm.memory;

/** One version of an object. */
final class Version {}
