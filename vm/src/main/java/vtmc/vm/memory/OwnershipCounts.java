package vtmc.vm.memory;

import jdk.internal.vm.annotation.Contended;

/** How often owned memory has left its fast path, on one worker or on all. */
@Contended
public final class OwnershipCounts {
  /** Reads of an object that another worker owned. */
  public long foreignReads;

  public long foreignWrites;

  /** Objects that an owner gave up for another to own. */
  public long moved;

  /** Objects that went to space-time memory. */
  public long shared;

  /** Reads and writes of those. */
  public long sharedUses;

  public long frozen;
  public long thawed;

  /** Executions that were undone because a straggler used the same owned object. */
  public long overtaken;

  /** Uses that were undone after their object had been given up. */
  public long undoneAfterHandover;

  /** Objects that were claimed anew after a renewal. */
  public long reclaimed;

  /** Pending tasks that may have been withdrawn, but whose handles another worker owned. */
  public long undecided;

  public OwnershipCounts() {}

  public void add(OwnershipCounts other) {
    foreignReads += other.foreignReads;
    foreignWrites += other.foreignWrites;
    moved += other.moved;
    shared += other.shared;
    sharedUses += other.sharedUses;
    frozen += other.frozen;
    thawed += other.thawed;
    overtaken += other.overtaken;
    undoneAfterHandover += other.undoneAfterHandover;
    reclaimed += other.reclaimed;
    undecided += other.undecided;
  }
}
