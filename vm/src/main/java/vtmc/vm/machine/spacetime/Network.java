package vtmc.vm.machine.spacetime;

import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;

/**
 * An Omega network from processors to modules. A request holds the output of each switch on its
 * path for one switch time, and waits while that is held. Replies come back on wires of their own.
 */
final class Network {
  private final int stages;
  private final int digitBits;
  private final int ports;
  private final int switchCycles;

  /** The cycle from which each output of each stage is free. */
  private final long[] freeAt;

  Network(Hardware hardware) {
    int ends = Math.max(hardware.processors(), hardware.get(Parameter.MODULES));
    int addressBits = Integer.SIZE - Integer.numberOfLeadingZeros(ends - 1);
    digitBits = Integer.numberOfTrailingZeros(hardware.get(Parameter.RADIX));
    stages = Math.max(1, Math.ceilDiv(addressBits, digitBits));
    ports = 1 << (stages * digitBits);
    switchCycles = hardware.get(Parameter.SWITCH_CYCLES);
    freeAt = new long[stages * ports];
  }

  /** The cycles that a crossing takes when nothing is in its way. */
  int latency() {
    return stages * switchCycles;
  }

  /** Sends a request, and gives the cycle at which it reaches its module. */
  long send(int processor, int module, long cycle) {
    long time = cycle;
    int position = processor;
    for (int stage = 0; stage < stages; stage++) {
      // The shuffle moves the position up a digit; the switch puts the module's next digit below.
      int digit = module >> ((stages - 1 - stage) * digitBits) & ((1 << digitBits) - 1);
      position = (position << digitBits | digit) & (ports - 1);
      int output = stage * ports + position;
      time = Math.max(time, freeAt[output]) + switchCycles;
      freeAt[output] = time;
    }
    return time;
  }
}
