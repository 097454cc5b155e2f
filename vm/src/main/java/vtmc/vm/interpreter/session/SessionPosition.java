package vtmc.vm.interpreter.session;

/**
 * How far a session had come.
 *
 * @param act the index in the journal of what was under way, or was next
 * @param gates how often the engine had asked its gate
 * @param lastEvent the time of the latest event
 * @param work about how long a replay from the start would take to come there, in small events
 */
record SessionPosition(int act, long gates, long events, double now, double lastEvent, long work) {}
