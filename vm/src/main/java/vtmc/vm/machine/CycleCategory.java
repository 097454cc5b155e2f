package vtmc.vm.machine;

/** What a processor can spend its cycles on. */
public enum CycleCategory {
  /** Events that are sure to be right, with their use of the queue. */
  SAFE_EXECUTION,
  /** All other events, whether they are rolled back or not. */
  OPTIMISTIC_EXECUTION,
  STATE_SAVING,
  UNDO,
  /** Sending and receiving events and anti-messages. */
  MESSAGES,
  /** Looking at the clocks of channels, and sending null messages. */
  CHANNELS,
  /** Having nothing that it may run: the paper's quantum synchronization. */
  WAITING,
  BARRIER,
  REDUCTION
}
