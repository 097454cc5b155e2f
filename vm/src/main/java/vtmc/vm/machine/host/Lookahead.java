package vtmc.vm.machine.host;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Task;
import vtmc.vm.machine.Protocol;
import vtmc.vm.machine.ProtocolMeasurements.Source;

/**
 * Tells a protocol its lookahead and its channels. An option comes first, then the compiler's
 * proof, and then a pre-run, which gathers its findings here.
 */
public final class Lookahead {
  private final Protocol protocol;
  private Source lookaheadSource;
  private Source channelSource;
  private double least = Double.POSITIVE_INFINITY;

  /**
   * For each run: its links, and whether each carries its events in the order in which they run.
   */
  private final List<Map<Link, Boolean>> runs = new ArrayList<>();

  private final Map<Link, Task> latest = new HashMap<>();

  public Lookahead(Protocol protocol) {
    this.protocol = protocol;
    lookaheadSource =
        source(
            protocol.kind().usesLookahead(),
            protocol.isGivenLookahead(),
            protocol.measuresLookahead());
    channelSource =
        source(
            protocol.kind().usesChannels(),
            protocol.channels() == Protocol.Channels.ALL,
            protocol.channels() == Protocol.Channels.MEASURED);
  }

  private static Source source(boolean used, boolean given, boolean measured) {
    if (!used) {
      return Source.NONE;
    }
    return given ? Source.OPTION : measured ? Source.PRE_RUN : Source.COMPILER;
  }

  /** Whether a pre-run must at least begin. A proof depends on values that only a run can give. */
  public boolean wantsPreRun() {
    return Stream.of(lookaheadSource, channelSource)
        .anyMatch(source -> source == Source.COMPILER || source == Source.PRE_RUN);
  }

  /** Is told that the pre-run has come to a {@code run}, and gives whether it is to go on. */
  boolean beginSurvey(ModelTopology topology, List<Task> pending) {
    if (lookaheadSource == Source.COMPILER && topology.provenLookahead() <= 0) {
      lookaheadSource = Source.PRE_RUN;
    }
    if (channelSource == Source.COMPILER && topology.provenLinks(pending) == null) {
      channelSource = Source.PRE_RUN;
    }
    runs.add(new LinkedHashMap<>());
    latest.clear();
    return lookaheadSource == Source.PRE_RUN || channelSource == Source.PRE_RUN;
  }

  /** Is told of each event of the pre-run that goes to another entity, in the order of sending. */
  void note(Link link, Task parent, Task child) {
    least = Math.min(least, child.time() - parent.time());
    // The protocols add, and a difference may have been rounded up.
    while (parent.time() + least > child.time()) {
      least = Math.max(0, least - Math.ulp(child.time()));
    }
    if (channelSource == Source.PRE_RUN) {
      Task before = latest.put(link, child);
      runs.getLast().merge(link, before == null || before.isBefore(child), Boolean::logicalAnd);
    }
  }

  Source lookaheadSource() {
    return lookaheadSource;
  }

  Source channelSource() {
    return channelSource;
  }

  double lookahead(ModelTopology topology) {
    return switch (lookaheadSource) {
      case NONE -> 0;
      case OPTION -> protocol.lookahead();
      case COMPILER -> topology.provenLookahead();
      case PRE_RUN -> least;
    };
  }

  /** The links of a run, and whether each is known to keep its order; null if any may be used. */
  @Nullable Map<Link, Boolean> links(int run, ModelTopology topology, List<Task> pending) {
    if (channelSource == Source.PRE_RUN) {
      return run < runs.size() ? runs.get(run) : null;
    }
    Set<Link> proven = channelSource == Source.COMPILER ? topology.provenLinks(pending) : null;
    if (proven == null) {
      return null;
    }
    Map<Link, Boolean> links = new LinkedHashMap<>();
    proven.forEach(link -> links.put(link, false));
    return links;
  }
}
