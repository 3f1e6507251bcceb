package io.idra.server.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static final String TEXT = "name = Málaga\n# 5 €\n";
    private static final char MARK = 0xfeff;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void everyEncodingAndLineEndGivesTheSameText(String charset, boolean marked) throws Exception {
        for (String end : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((marked ? MARK : "") + TEXT.replace("\n", end)).getBytes(Charset.forName(charset));
            assertThat(TextFile.read(file(bytes))).isEqualTo(TEXT);
        }
    }

    @Test
    void joinedFilesLoseEachOfTheirMarks() throws Exception {
        assertThat(TextFile.read(file((MARK + TEXT).repeat(2).getBytes(StandardCharsets.UTF_8))))
                .isEqualTo(TEXT + TEXT);
    }

    @Test
    void whatIsNotATextFileIsNamedForWhatItIs() throws Exception {
        assertThatThrownBy(() -> TextFile.read(folder.resolve("gone"))).hasMessageEndingWith("gone: no such file");
        assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("this is a folder");
        assertThatThrownBy(() -> TextFile.read(file(HexFormat.of().parseHex("1f8b08000000000000034b4c4a0600"))))
                .hasMessageContaining("not text in UTF-8");
        assertThatThrownBy(() -> TextFile.read(file(HexFormat.of().parseHex("fffe610062"))))
                .hasMessageContaining("starts as UTF-16LE");
    }

    @Test
    void oneWindowsCharacterDoesNotGarbleTheUtf8AroundIt() throws Exception {
        Path file = file(TEXT.getBytes(StandardCharsets.UTF_8));
        Files.write(file, new byte[] {(byte) 0xe9}, java.nio.file.StandardOpenOption.APPEND);
        assertThat(TextFile.read(file)).isEqualTo(TEXT + "é");
    }

    @Test
    void aChineseCodePageIsRefusedButAccentsInPairsAreNot() throws Exception {
        assertThatThrownBy(() -> TextFile.read(file("name = 北京".getBytes(Charset.forName("GBK")))))
                .hasMessageContaining("save it as UTF-8");
        assertThat(TextFile.read(file("Conceição".getBytes(Charset.forName("windows-1252")))))
                .isEqualTo("Conceição");
    }

    @Test
    void theSizeLimitIsExact() throws Exception {
        Path file = file("abcd".getBytes(StandardCharsets.UTF_8));
        assertThat(TextFile.read(file, 4)).isEqualTo("abcd");
        assertThatThrownBy(() -> TextFile.read(file, 3)).hasMessageContaining("limit of 3 bytes");
    }

    @Test
    void aProblemCannotSteerTheTerminal() {
        assertThat(new BadInput(Path.of("f"), 3, "a\033[2J\nb")).hasMessage("f:3: a<U+001B>[2J<U+000A>b");
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a file.txt"), bytes);
    }
}
