package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text is UTF-8, what its byte-order mark says, or what the user names. Nothing is guessed. */
class EncodingTest {
    @TempDir
    Path folder;

    private Path file(String name, String text, String charset) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(Charset.forName(charset)));
    }

    private static String firstName(Run run) {
        return run.json().at("/names/0").asText();
    }

    @ParameterizedTest
    @CsvSource({
        "größe, windows-1252",
        "długość, windows-1250",
        "длина, windows-1251",
        "長さ, Shift_JIS",
        "größe, UTF-16LE"
    })
    void anotherCharsetIsRefusedUntilItIsNamed(String word, String charset) throws IOException {
        Path table = file("t.csv", word + ",y\n1,2\n2,4\n4,8\n", charset);
        Run.of("solve", "lasso", "--data", table).refuses("--encoding");
        assertEquals(word, firstName(Run.of("solve", "lasso", "--data", table, "--encoding", charset, "--json")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkOverridesTheOption(String charset) throws IOException {
        Path table = file("t.csv", "\ufeffдлина,y\n1,2\n2,4\n4,8\n", charset);
        assertEquals(
                "длина", firstName(Run.of("solve", "lasso", "--data", table, "--encoding", "windows-1252", "--json")));
    }

    @Test
    void theRefusalNamesTheLine() throws IOException {
        Path table = file("t.csv", "u,y\n" + "a,1\nb,2\n".repeat(20_000) + "é,3\n", "windows-1252");
        Run.of("solve", "lasso", "--data", table).refuses("line 40002:", "--encoding");
        Run.of("solve", "lasso", "--data", table, "--encoding", "windows-125").refuses("unknown charset");
    }

    @Test
    void jmhsTextAndFormulasTakeTheOptionToo() throws IOException {
        String log = "Benchmark  Mode  Cnt  Score   Error  Units\nA.b        avgt    5  %s ± 0.010  ms/op\n";
        Path old = file("old.txt", log.formatted("1.000"), "windows-1252");
        Path slow = file("new.txt", log.formatted("2.000"), "windows-1252");
        Run.of("diff", old, slow).refuses("line 2:", "--encoding");
        Run.of("diff", old, slow, "--encoding", "windows-1252").exits(1);
        Path formulas = file("f.toml", "version = 1\n[algorithm.'mój']\nstep = 'x[k+1] = x[k]'\n", "windows-1250");
        Run.of("list", "--plugin", formulas).refuses("line 2:", "--encoding");
        assertContains(
                Run.of("list", "--plugin", formulas, "--encoding", "cp1250")
                        .exits(0)
                        .out(),
                "mój");
    }
}
