package vtmc.vm.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StringsTest {
  @Test
  void positionsCountCodePoints() {
    assertThat(Strings.length("a😀é😁")).isEqualTo(4);
    assertThat(Strings.slice("a😀é😁", 1, 3)).isEqualTo("😀é");
    assertThat(Strings.slice("a😀", 2, 2)).isEmpty();
    assertThat(Strings.slice("plain", 1, 4)).isEqualTo("lai");
    assertThat(Strings.indexOf("a😀é😁", "😁")).isEqualTo(3);
    assertThat(Strings.indexOf("a😀", "")).isZero();
    assertThat(Strings.indexOf("a😀", "b")).isEqualTo(-1);
  }

  @Test
  void orderIsByCodePoint() {
    List<String> sorted = List.of("", "Z", "a", "ab", "ﬁ", "😀", "😀a", "😁");
    for (int i = 0; i < sorted.size(); i++) {
      for (int j = 0; j < sorted.size(); j++) {
        assertThat(Integer.signum(Strings.compare(sorted.get(i), sorted.get(j))))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }

  @Test
  void trimStripsExactlyUnicodeWhiteSpace() {
    StringBuilder stripped = new StringBuilder();
    StringBuilder all = new StringBuilder();
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      all.append((char) c);
      if (Strings.trim(Character.toString(c)).isEmpty()) {
        stripped.append((char) c);
      }
    }
    assertThat(stripped).hasToString(all.toString().replaceAll("\\P{IsWhite_Space}", ""));
    assertThat(Strings.trim("\t a b\n")).isEqualTo("a b");
  }

  @Test
  void widthCountsCodePointsAndNeverCuts() {
    assertThat(Strings.alignLeft("😀", 3)).isEqualTo("😀  ");
    assertThat(Strings.alignRight("😀", 3)).isEqualTo("  😀");
    assertThat(Strings.alignRight("long", 3)).isEqualTo("long");
  }
}
