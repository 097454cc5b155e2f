package vtmc.vm.machine.host;

/** A way that events can go from one entity to another. */
public record Link(LogicalProcess from, LogicalProcess to) {}
