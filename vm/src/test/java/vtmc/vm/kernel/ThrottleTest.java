package vtmc.vm.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThrottleTest {
  private final Throttle throttle = new Throttle(2048);
  private long events;
  private long rollbacks;

  /** The quota after many rounds that each commit 100 tasks. */
  private int settled(int undone) {
    int quota = 0;
    for (int round = 0; round < 40; round++) {
      events += 100;
      rollbacks += undone;
      quota = throttle.quota(events, rollbacks);
    }
    return quota;
  }

  @Test
  void followsHowMuchIsRolledBack() {
    assertThat(settled(30)).isEqualTo(64);
    assertThat(settled(5)).isEqualTo(2048);
    assertThat(settled(80)).isEqualTo(8);
    assertThat(settled(0)).isEqualTo(2048);
  }

  @Test
  void isCalmOnlyWhileAlmostNothingIsRolledBack() {
    settled(0);
    assertThat(throttle.isCalm()).isTrue();
    settled(1);
    assertThat(throttle.isCalm()).isFalse();
  }
}
