package vtmc.vm.memory;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** What other workers are waiting for one worker to give up. */
@Contended
final class Requests {
  /** One worker's wish for one object. */
  static final class Request {
    final VersionedObject part;
    @Nullable Request next;
    volatile boolean answered;

    Request(VersionedObject part) {
      this.part = part;
    }
  }

  private static final AtomicReferenceFieldUpdater<Requests, @Nullable Request> TOP =
      AtomicReferenceFieldUpdater.newUpdater(Requests.class, Request.class, "top");

  private volatile @Nullable Request top;

  Request post(VersionedObject part) {
    Request request = new Request(part);
    do {
      request.next = top;
    } while (!TOP.compareAndSet(this, request.next, request));
    return request;
  }

  boolean isEmpty() {
    return top == null;
  }

  @Nullable Request takeAll() {
    return TOP.getAndSet(this, null);
  }
}
