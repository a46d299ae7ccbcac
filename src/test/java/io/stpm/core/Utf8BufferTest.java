package io.stpm.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Utf8BufferTest {
  @Test
  void holdsWhatAStringBuilderWould() {
    Utf8Buffer buffer = new Utf8Buffer();
    StringBuilder expected = new StringBuilder();
    for (int number : new int[] {0, 9, 10, 99, 100, -1, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
      buffer.addNumber(number).add(',').add("Köln 東京".repeat(40));
      expected.append(number).append(',').append("Köln 東京".repeat(40));
    }
    assertThat(buffer.drain()).isEqualTo(expected.toString());
    assertThat(buffer.size()).isZero();
  }
}
