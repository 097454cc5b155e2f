package vtmc.cli.report;

import vtmc.vm.Recording;
import vtmc.vm.Results;

/**
 * What the page of a run shows.
 *
 * @param outcome why it ended, in a few words
 * @param engine with its threads or processors
 * @param summary the lines that close the run on standard error
 */
public record RunView(
    String model,
    String outcome,
    String engine,
    String summary,
    Results results,
    Recording recording) {}
