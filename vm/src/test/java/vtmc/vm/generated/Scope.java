package vtmc.vm.generated;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vtmc.vm.generated.Data.Use;

/**
 * What a statement in or around a parallel one may do.
 *
 * @param budget about how many simple statements it may run
 * @param jumps the statements that may leave it
 * @param runs whether it may {@code run} or read a file, which it may not if an event can reach it
 */
record Scope(Site site, int budget, Set<String> jumps, List<Carried> variables, boolean runs) {
  static final String BREAK = "break";
  static final String CONTINUE = "continue";
  static final String RETURN = "return h";

  /** A variable that pieces share, and the only uses that they make of it. */
  record Carried(Subject variable, List<Use> uses) {}

  /** For one of so many parts, or turns. */
  Scope share(int parts) {
    return new Scope(site, budget / parts, jumps, variables, runs);
  }

  Scope allowing(String jump) {
    Set<String> more = Stream.concat(jumps.stream(), Stream.of(jump)).collect(Collectors.toSet());
    return new Scope(site, budget, more, variables, runs);
  }

  Scope forbidding(String jump) {
    Set<String> fewer = jumps.stream().filter(it -> !it.equals(jump)).collect(Collectors.toSet());
    return new Scope(site, budget, fewer, variables, runs);
  }

  Scope turn(int turns) {
    return share(turns).allowing(BREAK).allowing(CONTINUE);
  }

  Scope cleanup() {
    return new Scope(site, budget, Set.of(), variables, runs);
  }

  Scope with(Carried local) {
    // Twice, or the top-level variables would take most of the uses.
    List<Carried> more = Stream.concat(variables.stream(), Stream.of(local, local)).toList();
    return new Scope(site, budget, jumps, more, runs);
  }
}
