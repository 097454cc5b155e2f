package vtmc.compiler.partition;

/** One rule of the partition. Leaving any out changes speed only, never a result. */
public enum PartitionRule {
  /** Fields and globals that are used together share an object, and others are split. */
  SPLIT,
  /** What no task writes is not versioned. */
  CONSTANT,
  /** What only an entity's own tasks touch is kept apart from the rest, and needs no lock. */
  PRIVATE,
  /** A collection that never leaves its entity is part of one of the entity's objects. */
  JOIN,
  /** A collection that never leaves its task is not versioned. */
  LOCAL,
  /** A large collection is many objects. */
  CUT,
  /** A write to what no task reads is an effect. */
  DEFER
}
