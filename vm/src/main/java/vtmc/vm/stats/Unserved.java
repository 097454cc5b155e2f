package vtmc.vm.stats;

/** Those who came to a named resource and were not served, whom its {@code wait} leaves out. */
public record Unserved(String resource, long timedOut, long turnedAway, long stillWaiting) {
  public boolean any() {
    return timedOut + turnedAway + stillWaiting > 0;
  }
}
