package vtmc.cli;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import vtmc.cli.study.Study;
import vtmc.vm.kernel.Policy;
import vtmc.vm.kernel.Representation;
import vtmc.vm.kernel.TreePolicy;
import vtmc.vm.machine.Protocol;

/** The words that a shell offers as the value of an option. Picocli wants a class for each list. */
final class Candidates {
  private Candidates() {}

  static final class Engines implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "sequential", "optimistic", "machine", "seeded").iterator();
    }
  }

  static final class Cancellations implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return words(Policy.Cancellation.values());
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
      return words(Representation.values());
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

  static final class Studies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Study.all().stream().map(Study::name).iterator();
    }
  }

  private static Iterator<String> words(Enum<?>[] choices) {
    return Arrays.stream(choices).map(Choices::word).iterator();
  }
}
