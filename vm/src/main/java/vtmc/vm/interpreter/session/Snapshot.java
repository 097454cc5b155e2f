package vtmc.vm.interpreter.session;

import org.jspecify.annotations.Nullable;

/**
 * A moment from which a replay can start.
 *
 * @param rest puts back what is not in the image
 * @param running the input that was under way, if one was
 * @param paused the input that was paused, if one was
 */
record Snapshot(
    SessionPosition mark,
    HeapImage image,
    Runnable rest,
    long bytes,
    @Nullable RestartPoint running,
    @Nullable RestartPoint paused) {}
