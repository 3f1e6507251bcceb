package io.idra.rwa.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    private static List<Name> names(String... texts) {
        return Stream.of(texts).map(Name::of).toList();
    }

    @Test
    void aNameKeepsItsSpellingButMatchesInAnyCaseAndNormalForm() {
        assertThat(Name.of("ZU\u0308RICH"))
                .isEqualTo(Name.of("zürich"))
                .hasSameHashCodeAs(Name.of("zürich"))
                .hasToString("ZÜRICH");
        assertThat(names("b", "A", "C").stream().sorted().map(Name::toString)).containsExactly("A", "b", "C");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a b", "-a", "..", "a/b", "a:b", "a\nb", "a\033b", "<a>"})
    void whatCouldBeMistakenForSyntaxIsNoName(String text) {
        assertThatThrownBy(() -> Name.of(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageMatching("[ -~]+");
    }

    @Test
    void aNamesLengthIsCountedInBytes() {
        assertThat(Name.of("é".repeat(32)).key()).hasSize(32);
        assertThatThrownBy(() -> Name.of("é".repeat(33))).hasMessageContaining("not 66");
    }

    @Test
    void conversionAndGroomingNeedOneDomainAndOtherServicesNeedAll() {
        assertThat(Services.combine(
                        names("Grooming", "gold", "protection"), names("conversion", "protection", "silver")))
                .isEqualTo(names("conversion", "grooming", "protection"));
    }
}
