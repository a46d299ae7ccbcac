package io.stpm.input.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProposalTest {
  private final Notes notes = new Notes();

  private static Proposal<String> proposal(String plan, double score) {
    return new Proposal<>(plan, score, "it is " + plan, "--" + plan);
  }

  @Test
  void theBestIsTakenAndOnlyACloseSecondIsNoted() {
    assertThat(Proposal.best(List.of(proposal("a", 0.5), proposal("b", 1)), notes)).contains("b");
    assertThat(notes.assumptions()).isEmpty();
    assertThat(Proposal.best(List.of(proposal("a", 1), proposal("b", 1)), notes)).contains("a");
    assertThat(notes.assumptions()).containsExactly("Nearly as likely: it is b (--b).");
  }
}
