package vtmc.vm.machine.host;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Knows which committed events of one run have led to which: the relation of Lamport, "Time,
 * Clocks, and the Ordering of Events in a Distributed System". It searches the messages when it is
 * asked, since vector clocks would cost each message as much as there are entities.
 */
final class HappenedBefore {
  /** It forgets all but this many messages, so that a long run does not fill the heap. */
  private static final int MOST_RECEIPTS = 1 << 20;

  /** An entity, with the latest event of each other that it is known to have heard of. */
  static final class Party {
    private final Map<Party, Long> heard = new HashMap<>();

    /** In the search with this number, its events up to {@code reach} lead to the asker. */
    private long search;

    private long reach;
  }

  /** An event of an entity. Those of a run are numbered from 1, in order. */
  record Moment(Party party, long number) {}

  private record Receipt(Moment sent, Moment received) {}

  private final Deque<Receipt> receipts = new ArrayDeque<>();
  private long searches;

  /** Is told that the latest event was scheduled by one of another entity. */
  void note(Moment sent, Moment received) {
    received.party.heard.merge(sent.party, sent.number, Math::max);
    if (receipts.size() == MOST_RECEIPTS) {
      receipts.removeLast();
    }
    receipts.addFirst(new Receipt(sent, received));
  }

  /** Whether an event is a party's own, or a chain of messages has led from it to that party. */
  boolean hasReached(Moment event, Party party) {
    if (event.party == party || party.heard.getOrDefault(event.party, 0L) >= event.number) {
      return true;
    }
    party.search = ++searches;
    party.reach = Long.MAX_VALUE;
    for (Receipt receipt : receipts) {
      Party from = receipt.sent.party;
      Party to = receipt.received.party;
      if (receipt.received.number < event.number) {
        break;
      }
      if (to.search == searches && to.reach >= receipt.received.number) {
        from.reach = Math.max(from.search == searches ? from.reach : 0, receipt.sent.number);
        from.search = searches;
        if (from == event.party && from.reach >= event.number) {
          party.heard.put(from, from.reach);
          return true;
        }
      }
    }
    return false;
  }
}
