package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import vtmc.vm.kernel.recording.Slice;

/** Where tasks run on threads, as the slice of a recording shows it. */
class PlacementTest {
  /** For each name of an entity or a task, the workers on which it ran in the end. */
  private static Map<String, List<Integer>> workers(String text) throws Exception {
    Simulation simulation =
        new Simulation(
            Models.compile(text),
            BothTiers.settings(new EngineChoice.Optimistic(2), Jit.ALWAYS),
            _ -> {},
            null);
    simulation.record();
    assertThat(simulation.run().error()).isNull();
    return simulation.recording().slice().executions().stream()
        .filter(run -> run.fate() == Slice.Fate.COMMITTED)
        .collect(
            Collectors.groupingBy(
                run -> run.entity().isEmpty() ? run.name() : run.entity(),
                Collectors.mapping(Slice.Run::worker, Collectors.toList())));
  }

  @Test
  void whatAnEntityHoldsOrMakesStartsBesideIt() throws Exception {
    Map<String, List<Integer>> workers =
        workers(
            """
            entity Held(site: int) { event tick() {} }
            entity Made(site: int) { event tick() {} }
            entity Site(id: int) {
                let held = List<Held>()
                event open() {
                    for each in held { schedule each.tick() }
                    for i in 0..8 { schedule Made(id).tick() }
                }
            }
            let sites = [Site(0), Site(1)]
            for i in 0..16 { sites[1 - i div 8].held.push(Held(1 - i div 8)) }
            for site in sites { schedule site.open() }
            run
            """);

    for (int site = 0; site < 2; site++) {
      assertThat(workers.get("Held(site: " + site + ")")).hasSize(8).containsOnly(site);
      assertThat(workers.get("Made(site: " + site + ")")).hasSize(8).containsOnly(site);
    }
  }

  @Test
  void aTaskWithNoEntityGoesToTheStateThatItUses() throws Exception {
    Map<String, List<Integer>> workers =
        workers(
            """
            entity Site(id: int) { var visits = 0 }
            let sites = [Site(id) for id in 0..8]
            event low() { sites[1].visits = sites[1].visits * 3 % 7 }
            event high() { sites[6].visits = sites[6].visits * 3 % 7 }
            event source() {
                for i in 1..=20 {
                    schedule low() after i
                    schedule high() after i
                    schedule high() after i + 0.5
                }
            }
            schedule source()
            run
            """);

    // The oldest task runs where it is, and each round has one.
    assertThat(workers.get("event low")).hasSize(20).contains(0);
    assertThat(workers.get("event high")).hasSize(40).contains(1);
  }

  @Test
  void tasksThatMoveToTheirStateGiveTheSequentialResult() throws Exception {
    List<Results> runs =
        ManyEngines.agree(
            """
            entity Site(id: int) { var noise = id; let desk = Resource(1) }
            let sites = [Site(id) for id in 0..24]
            let tolls = [0 for i in 0..400]
            process job(index: int) {
                for step in 0..4 {
                    wait exponential(1)
                    let site = sites[(index + step div 3) % 24]
                    site.desk.acquire()
                    site.noise = (site.noise * 31 + step) % 1009
                    wait 0.5
                    tolls[site.noise % 400] = tolls[index * 16] + 1
                    site.desk.release()
                }
            }
            process source() {
                for i in 0..60 {
                    wait exponential(0.1)
                    start job(randint(0..24))
                }
            }
            start source()
            run
            print("{[site.noise for site in sites]} {tolls}")
            """,
            Jit.ALWAYS);

    assertThat(ManyEngines.blamedOn("state of Site.desk", runs)).isPositive();
  }

  @Test
  void collectionsGrowWhileOthersUseTheirChunks() throws Exception {
    List<Results> runs =
        ManyEngines.agree(
            """
            let cells = [0 for i in 0..40]
            let table = Map<int, int>()
            entity Agent(id: int) {
                let own = Map<int, int>()
                event act(left: int) {
                    let at = randint(0..cells.len())
                    cells[at] = (cells[at] * 7 + id) % 1000
                    table[randint(0..150)] = left
                    agents[randint(0..20)].own[left] = own.len()
                    if bernoulli(0.4) { cells.push(table.len()) }
                    if left > 0 { schedule act(left - 1) after exponential(1) }
                }
            }
            let agents = [Agent(id) for id in 0..20]
            for agent in agents { schedule agent.act(20) }
            run
            print("{cells} {table} {[agent.own for agent in agents]}")
            """,
            Jit.ALWAYS);

    assertThat(ManyEngines.blamedOn("cells", runs)).isPositive();
  }
}
