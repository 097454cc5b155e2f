package vtmc.compiler.partition;

/** What speculation does about a variable. */
public enum Treatment {
  /** No task writes it, so reads go straight to it. */
  CONSTANT,
  /** Only the task that made it can reach it. */
  LOCAL,
  /** No task reads it, so each write is held as an effect and done at commit. */
  DEFERRED,
  /** It is versioned, and only the tasks of one entity touch it. */
  PRIVATE,
  SHARED;

  public boolean isVersioned() {
    return this == PRIVATE || this == SHARED;
  }
}
