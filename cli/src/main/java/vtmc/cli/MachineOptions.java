package vtmc.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vtmc.compiler.source.NearMiss;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;
import vtmc.vm.machine.Parameter;

/** The options that describe the hardware of the machine engine. */
final class MachineOptions {
  private static final long DEFAULT_PROCESSORS = 8;

  @Option(
      names = "--processors",
      order = 12,
      paramLabel = "N",
      description = "The processors of the machine engine, from 1 to 1024. Default: 8.")
  @Nullable Long processors;

  @Option(
      names = "--hardware",
      order = 13,
      paramLabel = "KEY=VALUE",
      completionCandidates = Keys.class,
      description =
          "Sets a parameter of the machine engine; docs/machine.md explains them. Repeat it for"
              + " each of: ${COMPLETION-CANDIDATES}.")
  List<String> assignments = new ArrayList<>();

  /** The keys of {@code --hardware}. */
  static final class Keys implements Iterable<String> {
    static final List<String> ALL = Arrays.stream(Parameter.values()).map(Parameter::key).toList();

    @Override
    public Iterator<String> iterator() {
      return ALL.iterator();
    }
  }

  Hardware hardware() throws UsageException {
    long count = Objects.requireNonNullElse(processors, DEFAULT_PROCESSORS);
    if (count < 1 || count > Hardware.MOST_PROCESSORS) {
      throw new UsageException(
          "--processors takes 1 to " + Hardware.MOST_PROCESSORS + ", not " + count);
    }
    Map<String, String> settings = Assignments.parse("--hardware", "KEY", assignments);
    for (String key : settings.keySet()) {
      if (!Keys.ALL.contains(key)) {
        String meant = key.equals("processors") ? "--processors" : NearMiss.of(key, Keys.ALL);
        throw new UsageException(
            "--hardware has no key `" + key + "`" + Commands.suggestion(meant));
      }
    }
    try {
      return Hardware.of((int) count, settings);
    } catch (HardwareException e) {
      throw new UsageException("--hardware: " + e.getMessage());
    }
  }

  void requireUnused() throws UsageException {
    if (processors != null || !assignments.isEmpty()) {
      String option = processors != null ? "--processors" : "--hardware";
      throw new UsageException(option + " needs --engine machine");
    }
  }
}
