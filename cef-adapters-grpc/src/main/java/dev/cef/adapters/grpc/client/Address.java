package dev.cef.adapters.grpc.client;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a server listens. */
record Address(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]+)):(\\d{1,5})");

    /** By its spelling alone: what any other name resolves to may change between a check and a connection. */
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|::1|(0:){7}1");

    static Address parse(String text) {
        Matcher parts = FORM.matcher(text);
        int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an address; write HOST:PORT, as in localhost:7070 or [::1]:7070");
        }
        return new Address(parts.group(1) == null ? parts.group(2) : parts.group(1), port);
    }

    boolean isLoopback() {
        return LOOPBACK.matcher(host).matches();
    }
}
