package vtmc.cli.run;

import java.util.Locale;
import vtmc.vm.Results;
import vtmc.vm.kernel.Engine;

/** Why a program ended, or else why its last {@code run} statement did. */
enum EndReason {
  EXHAUSTED("ran out of events"),
  HORIZON("reached the horizon"),
  STOPPED("stopped"),
  INTERRUPTED("interrupted"),
  ERROR("failed"),
  NO_RUN("ended");

  private final String phrase;

  EndReason(String phrase) {
    this.phrase = phrase;
  }

  static EndReason of(Results results) {
    if (results.error() != null) {
      return ERROR;
    }
    Engine.Ending ending = results.interrupted() ? Engine.Ending.INTERRUPTED : results.ending();
    return switch (ending) {
      case EXHAUSTED -> EXHAUSTED;
      case HORIZON -> HORIZON;
      case STOPPED -> STOPPED;
      case INTERRUPTED -> INTERRUPTED;
      case null -> NO_RUN;
    };
  }

  /** The words that open the summary. */
  String phrase() {
    return phrase;
  }

  /** The value of {@code run.ended} in JSON. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
