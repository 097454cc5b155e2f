package vtmc.cli.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vtmc.cli.common.EnumNames;
import vtmc.cli.common.ReadableNumbers;
import vtmc.vm.machine.Protocol;
import vtmc.vm.machine.ProtocolMeasurements;
import vtmc.vm.machine.ProtocolMeasurements.Source;
import vtmc.vm.text.Numbers;

/** How a protocol fared on a host: for the closing summary, and for the JSON results. */
final class ProtocolReport {
  private ProtocolReport() {}

  static String lines(Protocol.Kind kind, ProtocolMeasurements figures) {
    List<String> facts = new ArrayList<>(List.of(EnumNames.word(kind)));
    if (kind.usesLookahead()) {
      facts.add(
          "lookahead "
              + ReadableNumbers.rounded(figures.lookahead())
              + from(figures.lookaheadSource()));
    }
    if (kind.usesChannels()) {
      facts.add(
          ReadableNumbers.counted(figures.channels(), "channel") + from(figures.channelSource()));
      facts.add(ReadableNumbers.counted(figures.nullMessages(), "null message"));
      facts.add(ReadableNumbers.counted(figures.barriers(), "deadlock"));
    } else if (figures.barriers() > 0) {
      facts.add(
          ReadableNumbers.counted(figures.barriers(), "barrier")
              + ", mean quantum "
              + ReadableNumbers.rounded(figures.meanQuantum()));
    }
    double total = (double) figures.cycles().values().stream().mapToLong(Long::longValue).sum();
    String shares =
        figures.cycles().entrySet().stream()
            .filter(category -> category.getValue() > 0)
            .map(
                category ->
                    EnumNames.word(category.getKey()).replace('-', ' ')
                        + " "
                        + Numbers.fixed(100 * (double) category.getValue() / total, 1)
                        + "%")
            .collect(joining(", "));
    return String.join(", ", facts) + "\ntime: " + shares + "\n";
  }

  private static String from(Source source) {
    return switch (source) {
      case NONE -> "";
      case COMPILER -> " (proved by the compiler)";
      case OPTION -> " (from the option)";
      case PRE_RUN -> " (from a sequential pre-run)";
    };
  }

  static Map<String, Object> fields(Protocol.Kind kind, ProtocolMeasurements figures) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (kind.usesLookahead()) {
      fields.put("lookahead", figures.lookahead());
      fields.put("lookahead_from", EnumNames.word(figures.lookaheadSource()));
    }
    if (kind.usesChannels()) {
      fields.put("channels", figures.channels());
      fields.put("channels_from", EnumNames.word(figures.channelSource()));
    }
    fields.put("barriers", figures.barriers());
    fields.put("mean_quantum", figures.meanQuantum());
    fields.put("messages", figures.messages());
    fields.put("anti_messages", figures.antiMessages());
    fields.put("null_messages", figures.nullMessages());
    Map<String, Object> activities = new LinkedHashMap<>();
    figures
        .cycles()
        .forEach(
            (category, cycles) ->
                activities.put(EnumNames.word(category).replace('-', '_'), cycles));
    fields.put("activity_cycles", activities);
    fields.put("event_cycles", figures.executionByEvent());
    return fields;
  }
}
