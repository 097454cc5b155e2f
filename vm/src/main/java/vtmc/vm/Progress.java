package vtmc.vm;

/**
 * How far a simulation has come.
 *
 * @param now the simulated time
 * @param start the time at which the latest {@code run} statement began
 * @param horizon the time that it is to reach; infinite if it has none, or if none has begun
 * @param events the events committed in all runs so far
 */
public record Progress(double now, double start, double horizon, long events) {}
