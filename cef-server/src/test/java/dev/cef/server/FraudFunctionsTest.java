package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions of the plugin {@code fraud} on the engine's own memory, with other field names and missing values. */
class FraudFunctionsTest {
    private static final String PAYMENTS = """
            t,card,TransactionAmt,Merchant Country
            2024-01-01T00:00:00Z,a,0.10,FR
            2024-01-01T00:00:01Z,b,7,US
            2024-01-01T00:00:30Z,a,,
            2024-01-01T00:01:00Z,a,0.30,NA
            2024-01-01T00:01:01Z,b,21,us
            2024-01-01T00:01:31Z,a,0.60,na
            2024-01-01T09:00:00Z,a,1,US
            """;

    @ParameterizedTest
    @CsvSource({
        "amountDiff = 0.3, a4",
        "amountRatio = 3, a3 b2 a4",
        "amountRatio is null, a1 b1 a2 a1",
        "transactionsWithin(1m) = 1, a1 b1 a1",
        "transactionsWithin(1m) = 2 and transactionsWithin(1d) = 4, a4",
        "transactionsWithin(1m) = 3, a3",
        "countryChanged, a3",
        "not countryChanged, b2 a4"
    })
    void eachEpisodeIsRememberedApart(String condition, String expected, @TempDir Path folder) {
        Path pattern = Cef.write(
                folder, "p.yaml", "name: p\nkey: card\ntime: t\ngap: 1h\npattern: x\ndefine:\n  x: " + condition);
        Path events = Cef.write(folder, "payments.csv", PAYMENTS);
        assertThat(Cef.run("detect", pattern, events).records("match"))
                .map(match -> match.get("key").asText() + match.get("index").asInt())
                .containsExactly(expected.split(" "));
    }
}
