package vtmc.cli.options;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import vtmc.cli.common.EnumNames;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.tree.TimestampRepresentation;
import vtmc.vm.kernel.tree.TreePolicy;
import vtmc.vm.machine.Protocol;

/** The words that a shell offers as the value of an option. Picocli wants a class for each list. */
public final class CompletionCandidates {
  private CompletionCandidates() {}

  public static final class Engines implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "sequential", "optimistic", "machine", "seeded").iterator();
    }
  }

  static final class Cancellations implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(SpeculationPolicy.Cancellation.values());
    }
  }

  static final class Jits implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "always", "off").iterator();
    }
  }

  static final class Protocols implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(Protocol.Kind.values());
    }
  }

  static final class Timestamps implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(TimestampRepresentation.values());
    }
  }

  static final class Estimators implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(TreePolicy.Estimator.values());
    }
  }

  static final class Branches implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(TreePolicy.Branches.values());
    }
  }

  private static Iterator<String> words(Enum<?>[] choices) {
    return Arrays.stream(choices).map(EnumNames::word).iterator();
  }
}
