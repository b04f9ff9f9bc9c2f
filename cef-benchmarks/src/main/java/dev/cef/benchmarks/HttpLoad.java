package dev.cef.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A client of the rising amounts over HTTP. */
final class HttpLoad {
    private static final int BODY_EVENTS = 10 * 1024;
    private static final int TIME_DIGITS = 16;
    private static final String BEFORE_TIME = "{\"timestamp\":";

    private final String server;
    private final String deployment;
    private final List<byte[]> bodies = new ArrayList<>();

    /** For each body, where the times of its events end. */
    private final List<int[]> timeEnds = new ArrayList<>();

    private long micros = 1_700_000_000_000_000L;

    HttpLoad(String page) {
        server = page + "v1/namespaces";
        deployment = server + "/default/deployments/rising-amounts";
    }

    /** Sends the payments as JSON Lines, a body at a time, with the time moving on. Gives how many. */
    long post(Payments payments) {
        for (int from = bodies.size() * BODY_EVENTS; from < payments.size(); from += BODY_EVENTS) {
            addBody(payments, from);
        }
        long records = 0;
        for (int body = 0; body < bodies.size(); body++) {
            for (int end : timeEnds.get(body)) {
                long left = micros++;
                for (int at = end - 1; at >= end - TIME_DIGITS; at--, left /= 10) {
                    bodies.get(body)[at] = (byte) ('0' + left % 10);
                }
            }
            records += lines(deployment + "/events", bodies.get(body));
        }
        if (records < payments.size()) {
            throw new IllegalStateException(records + " records for " + payments.size() + " events");
        }
        return payments.size();
    }

    void get(String route) {
        lines(deployment + route, new byte[0]);
    }

    /** Asks what the page does: the stream of alerts, and each second the deployments and the riskiest keys. */
    void openPage() {
        for (Runnable work : List.<Runnable>of(() -> get("/alerts?emit=changes"), () -> {
            lines(server, new byte[0]);
            lines(server + "/default/deployments", new byte[0]);
            get("/keys?top=100");
        })) {
            Thread thread = new Thread(() -> {
                while (true) {
                    work.run();
                    LockSupport.parkNanos(1_000_000_000L);
                }
            });
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler(
                    (stopped, cause) -> System.err.println("the page has stopped: " + cause.getMessage()));
            thread.start();
        }
    }

    private void addBody(Payments payments, int from) {
        StringBuilder text = new StringBuilder();
        int[] ends = new int[Math.min(BODY_EVENTS, payments.size() - from)];
        for (int row = 0; row < ends.length; row++) {
            ends[row] = text.append(BEFORE_TIME).append("0".repeat(TIME_DIGITS)).length();
            text.append(",\"card\":\"")
                    .append(payments.cards()[from + row])
                    .append("\",\"amount\":")
                    .append(payments.amounts()[from + row])
                    .append("}\n");
        }
        bodies.add(text.toString().getBytes(StandardCharsets.UTF_8));
        timeEnds.add(ends);
    }

    /** Posts the body, or with none gets the address, and counts the lines of the answer. */
    private static long lines(String address, byte[] body) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(address).toURL().openConnection();
            if (body.length > 0) {
                connection.setDoOutput(true);
                connection.setFixedLengthStreamingMode(body.length);
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body);
                }
            }
            long lines = 0;
            byte[] buffer = new byte[1 << 16];
            try (InputStream in = connection.getInputStream()) {
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                    for (int at = 0; at < read; at++) {
                        lines += buffer[at] == '\n' ? 1 : 0;
                    }
                }
            }
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
