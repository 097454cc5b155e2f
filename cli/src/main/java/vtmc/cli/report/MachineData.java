package vtmc.cli.report;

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

  static Json of(Measurements measured, @Nullable MachineUsage usage) {
    Hardware hardware = measured.hardware();
    Json.Fields fields =
        Json.object()
            .put("processors", hardware.processors())
            .put("cycles", measured.cycles())
            .put("speedup", measured.speedup())
            .put("efficiency", measured.efficiency())
            .put("hits", measured.chips().hits())
            .put("misses", measured.chips().misses())
            .put("peakPages", measured.chips().peakPages())
            .put(
                "hardware",
                Json.array(
                    List.of(Parameter.values()),
                    each -> Json.array(Json.of(each.key()), Json.of(hardware.text(each)))));
    if (usage != null) {
      fields.put("samples", Json.array(usage.samples(), MachineData::sample));
      fields.put(
          "waits",
          Json.array(
              usage.waits(), each -> Json.array(Json.of(each.idle()), Json.of(each.suspended()))));
    }
    ProtocolMeasurements figures = measured.synchronization();
    if (figures != null) {
      fields.put("protocol", words(hardware.protocol().kind()));
      fields.put("chores", Json.array(figures.cycles().entrySet(), MachineData::category));
    }
    return fields.end();
  }

  private static Json sample(MachineUsage.Sample sample) {
    return Json.object()
        .put("cycle", sample.cycle())
        .put("hits", sample.hits())
        .put("misses", sample.misses())
        .put("idle", sample.idle())
        .put("suspended", sample.suspended())
        .put("pages", sample.pages())
        .end();
  }

  private static Json category(Map.Entry<CycleCategory, Long> cycles) {
    return Json.array(Json.of(words(cycles.getKey())), Json.of(cycles.getValue().longValue()));
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
