package vtmc.cli.report;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.CycleCategory;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineUsage;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.ProtocolMeasurements;

/** The use of a timed machine, for {@code machine.js}. It is under 100 kB for any machine. */
final class MachineData {
  private MachineData() {}

  static void write(PageGenerator json, Measurements measured, @Nullable MachineUsage usage)
      throws IOException {
    Hardware hardware = measured.hardware();
    json.writeStartObject();
    json.writeNumberField("processors", hardware.processors());
    json.writeNumberField("cycles", measured.cycles());
    json.writeNumberField("speedup", measured.speedup());
    json.writeNumberField("efficiency", measured.efficiency());
    json.writeNumberField("hits", measured.chips().hits());
    json.writeNumberField("misses", measured.chips().misses());
    json.writeNumberField("peakPages", measured.chips().peakPages());
    json.writeArrayField(
        "hardware", List.of(Parameter.values()), (out, each) -> parameter(out, each, hardware));
    if (usage != null) {
      json.writeArrayField("samples", usage.samples(), MachineData::sample);
      json.writeArrayField(
          "waits",
          usage.waits(),
          (out, each) -> {
            out.writeStartArray();
            out.writeNumber(each.idle());
            out.writeNumber(each.suspended());
            out.writeEndArray();
          });
    }
    ProtocolMeasurements figures = measured.synchronization();
    if (figures != null) {
      json.writeStringField("protocol", words(hardware.protocol().kind()));
      json.writeArrayField("chores", figures.cycles().entrySet(), MachineData::category);
    }
    json.writeEndObject();
  }

  private static void parameter(PageGenerator json, Parameter parameter, Hardware hardware)
      throws IOException {
    json.writeStartArray();
    json.writeString(parameter.key());
    json.writeString(hardware.text(parameter));
    json.writeEndArray();
  }

  private static void sample(PageGenerator json, MachineUsage.Sample sample) throws IOException {
    json.writeStartObject();
    json.writeNumberField("cycle", sample.cycle());
    json.writeNumberField("hits", sample.hits());
    json.writeNumberField("misses", sample.misses());
    json.writeNumberField("idle", sample.idle());
    json.writeNumberField("suspended", sample.suspended());
    json.writeNumberField("pages", sample.pages());
    json.writeEndObject();
  }

  private static void category(PageGenerator json, Map.Entry<CycleCategory, Long> cycles)
      throws IOException {
    json.writeStartArray();
    json.writeString(words(cycles.getKey()));
    json.writeNumber(cycles.getValue());
    json.writeEndArray();
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
