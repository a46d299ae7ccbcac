package io.stpm.model.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SpellMarksTest {
  @Test
  void aSpellBeginsPastTheOuterThresholdAndLastsPastTheInner() {
    assertThat(Spells.marks(new double[] {2, 2.4, 1.6, 2, 1.4, 2, -3, 3, -1.6, -2.4, -1.6, 0}))
        .containsExactly(0, 1, 1, 1, 0, 0, -1, 1, 0, -1, -1, 0);
  }
}
