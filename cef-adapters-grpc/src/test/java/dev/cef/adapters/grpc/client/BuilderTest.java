package dev.cef.adapters.grpc.client;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No call is made here, so no name is resolved and no socket opened. */
class BuilderTest {
    @ParameterizedTest
    @ValueSource(strings = {"server.invalid:1", "127.0.0.1.invalid:1", "localhost.invalid:1"})
    void aTokenLeavesTheMachineOnlyUnderTlsOrWhenToldTo(String address) {
        assertThatIllegalStateException()
                .isThrownBy(CefClient.to(address).token("secret")::build)
                .withMessageContaining("in clear")
                .withMessageNotContaining("secret");
        builds(CefClient.to(address).token("secret").tls());
        builds(CefClient.to(address).token("secret").allowTokenInClear());
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:1", "127.0.0.1:1", "[::1]:65535"})
    void onLoopbackATokenNeedsNoTls(String address) {
        builds(CefClient.to(address).token("secret"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "localhost", ":1", "localhost:0", "localhost:65536", "::1:1", "http://localhost:1"})
    void anAddressIsAHostAndAPort(String address) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CefClient.to(address))
                .withMessageContaining("HOST:PORT");
    }

    private static void builds(CefClient.Builder builder) {
        assertThatCode(() -> builder.build().close()).doesNotThrowAnyException();
    }
}
