package dev.cef.runtime.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BearerTokensTest {
    private static final String TOKEN = "secret-0123456789";

    @TempDir
    Path folder;

    @Test
    void aTokenIsKnownByItsTextOrItsHashButTheHashIsNoToken() throws IOException {
        String hash = "532f346b9904013190775d447024675b8d1efb1998dfa6bdc3455f2d4f211f8d";
        for (String written : List.of(TOKEN, "sha256:" + hash, "SHA256:" + hash.toUpperCase(Locale.ROOT))) {
            for (var charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                String text = "\uFEFF# ours\r\ncef-tokens 1\r\n\r\n mér\twrite  " + written + " # a ship\r\n";
                BearerTokens tokens = BearerTokens.read(Files.writeString(folder.resolve("t"), text, charset));
                assertThat(tokens.grants("bearer " + TOKEN)).isEqualTo(new Grants(Map.of("mér", Right.WRITE)));
                assertThat(Stream.of(hash, "sha256:" + hash, TOKEN + "0", TOKEN.substring(1)))
                        .allMatch(other -> tokens.grants("Bearer " + other) == null);
            }
        }
    }

    @Test
    void aFaultIsRefusedByItsLineAndNeverQuoted() throws IOException {
        String start = "cef-tokens 1\n";
        Map<String, String> cases = Map.of(
                TOKEN,
                ":1: this is not a file of tokens",
                "cef-tokens 2",
                ":1: this CEF reads version 1",
                start,
                "no token in it",
                start + "sea " + TOKEN,
                ":2: a line needs three words",
                start + "sea " + TOKEN + " read",
                ":2: the second word is no right",
                start + "sea read secret",
                ":2: a token is 16 or more",
                start + "sea read '" + TOKEN + "'",
                "without quotes",
                start + "sea read sha256:" + TOKEN,
                ":2: the hash is not",
                start + "sea\u200b read " + TOKEN,
                ":2: the namespace has an invisible",
                start + "sea read " + TOKEN + "\nsea admin " + TOKEN,
                ":3: an earlier line");
        for (var one : cases.entrySet()) {
            Path file = Files.writeString(folder.resolve("t"), one.getKey());
            assertThatThrownBy(() -> BearerTokens.read(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(one.getValue())
                    .hasMessageNotContaining("secret")
                    .hasNoCause();
        }
    }
}
