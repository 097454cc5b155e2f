package vtmc.vm.interpreter.runtime;

/**
 * When code moves from the interpreter to bytecode, and how it is cut into methods.
 *
 * @param warmCalls the calls of a function that are interpreted. If that is none, so is all else.
 * @param warmTurns the turns of a loop that are interpreted
 * @param methodBytes the most that a long function puts into one method
 */
public record TierThresholds(int warmCalls, int warmTurns, int methodBytes) {
  /**
   * To interpret so many calls or turns takes about as long as to compile them. The JVM only
   * interprets a method of over 8,000 bytes, and the rest of those are for its beginning and end.
   */
  public static final TierThresholds USUAL = new TierThresholds(24, 200, 7000);
}
