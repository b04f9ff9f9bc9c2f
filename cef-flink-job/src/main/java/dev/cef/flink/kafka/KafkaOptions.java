package dev.cef.flink.kafka;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Kafka's own client settings. A name that starts with {@code consumer.} or {@code producer.} is for that side alone. */
final class KafkaOptions {
    private static final String CONSUMER = "consumer.";
    private static final String PRODUCER = "producer.";
    private static final String SERVERS = "bootstrap.servers";

    /** The most that a broker accepts by default. The connector would ask for an hour, and be refused. */
    private static final String TRANSACTION_MILLIS = "900000";

    /** Kafka's own default. */
    private static final String REQUEST_BYTES = "1048576";

    @Option(names = "--brokers", paramLabel = "HOST:PORT,..", description = "Short for --kafka bootstrap.servers=...")
    private @Nullable String brokers;

    @Option(
            names = "--kafka",
            paramLabel = "NAME=VALUE",
            description = "A setting of Kafka's clients. May be given more than once.")
    private Map<String, String> given = new LinkedHashMap<>();

    @Option(
            names = "--kafka-file",
            paramLabel = "FILE",
            description = "Such settings as a properties file; --kafka overrides them.")
    private @Nullable Path file;

    Properties consumer(String group) {
        return settings(CONSUMER, PRODUCER, Map.of("group.id", group, "isolation.level", "read_committed"));
    }

    Properties producer() {
        return settings(
                PRODUCER,
                CONSUMER,
                Map.of("transaction.timeout.ms", TRANSACTION_MILLIS, "max.request.size", REQUEST_BYTES));
    }

    /** For a setting that {@link #producer} has a default for. */
    long producerNumber(String name) {
        String value = producer().getProperty(name, "").strip();
        if (!value.matches("\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
            throw new InputException(
                    "--kafka " + name + ": " + Words.quote(value) + " is no number that Kafka takes; give a whole one");
        }
        return Long.parseLong(value);
    }

    private Properties settings(String side, String otherSide, Map<String, String> defaults) {
        Properties all = fromFile();
        all.putAll(given);
        if (brokers != null) {
            all.setProperty(SERVERS, brokers);
        }
        Properties settings = new Properties();
        settings.putAll(defaults);
        for (String name : all.stringPropertyNames()) {
            if (name.startsWith(side)) {
                settings.setProperty(name.substring(side.length()), all.getProperty(name));
            } else if (!name.startsWith(otherSide) && !all.containsKey(side + name)) {
                settings.setProperty(name, all.getProperty(name));
            }
        }
        if (settings.getProperty(SERVERS, "").isBlank()) {
            throw new InputException(
                    "no Kafka broker is named; give --brokers HOST:PORT, or " + SERVERS + " in --kafka-file");
        }
        return settings;
    }

    private Properties fromFile() {
        Properties settings = new Properties();
        if (file != null) {
            try (Reader in = Files.newBufferedReader(file)) {
                settings.load(in);
            } catch (IOException | IllegalArgumentException e) {
                throw new InputException(
                        "--kafka-file: cannot read " + Words.plain(file.toString())
                                + "; name a file of NAME=VALUE lines in UTF-8",
                        e);
            }
        }
        return settings;
    }
}
