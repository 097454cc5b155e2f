package vtmc.cli.sweep;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The one version of each input file that all replications of a sweep have read. */
final class InputVersions {
  private final Map<String, String> digests = new TreeMap<>();

  /** Notes what a replication read, and gives the name of a file that others saw differently. */
  Optional<String> add(Replication replication) {
    for (Map.Entry<String, String> input : replication.inputs().entrySet()) {
      String known = digests.putIfAbsent(input.getKey(), input.getValue());
      if (known != null && !known.equals(input.getValue())) {
        return Optional.of(input.getKey());
      }
    }
    return Optional.empty();
  }

  /** The name of a file that is no longer as it was read. */
  Optional<String> changed(RelativePaths where) {
    return digests.entrySet().stream()
        .filter(input -> !input.getValue().equals(where.digestOf(input.getKey())))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
