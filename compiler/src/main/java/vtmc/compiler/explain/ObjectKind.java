package vtmc.compiler.explain;

import java.util.List;

/**
 * A kind of object: the subjects that are versioned together.
 *
 * @param count how many such objects there are, as a phrase
 * @param reason why its subjects are together or apart from others, as a clause, or empty
 */
public record ObjectKind(
    int number, String count, String reason, List<ExplainedVariable> subjects) {}
